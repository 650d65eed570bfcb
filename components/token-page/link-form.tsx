import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Capture } from '../../utils/capture/index.ts';
import { t, textOf } from '../../utils/i18n/translate.ts';
import { ask } from '../../utils/messages/client.ts';
import { problemOf } from '../../utils/model/failure.ts';
import { type Message, say } from '../../utils/model/message.ts';
import { Linked } from './linked.tsx';

type State =
  | { name: 'ready' | 'linking' }
  | { name: 'failed'; reason: Message }
  | { name: 'linked'; accountName: string; isNew: boolean };

export function LinkForm({ found: { tokens, name, credentialsUrl } }: { found: Capture }): JSX.Element {
  const [token, setToken] = useState(tokens.length === 1 ? tokens[0] : undefined);
  const [state, setState] = useState<State>({ name: 'ready' });

  async function link({ isTrusted }: MouseEvent): Promise<void> {
    // The shadow root is open, so the page's scripts can click too.
    if (!isTrusted || state.name === 'linking') return;
    if (!token) return setState({ name: 'failed', reason: say('token_page_choose_first') });
    setState({ name: 'linking' });
    try {
      setState({ name: 'linked', ...(await ask('offerToken', { token, name: name ?? '' })) });
    } catch (error) {
      setState({ name: 'failed', reason: problemOf(error).reason });
    }
  }

  function choose(event: MouseEvent, candidate: string): void {
    if (!event.isTrusted) {
      event.preventDefault();
      return;
    }
    setToken(candidate);
    if (state.name === 'failed') setState({ name: 'ready' });
  }

  if (state.name === 'linked') return <Linked {...state} credentialsUrl={credentialsUrl} />;
  return (
    <>
      {tokens.length === 1 ? (
        <p>
          {name ? t('token_page_found_for', { name }) : t('token_page_found')} <code>{token}</code>
        </p>
      ) : (
        <fieldset>
          <legend>{t('token_page_several')}</legend>
          {tokens.map((candidate) => (
            <label key={candidate}>
              <input
                type="radio"
                name="token"
                checked={candidate === token}
                onClick={(event) => choose(event, candidate)}
              />
              <code>{candidate}</code>
            </label>
          ))}
        </fieldset>
      )}
      {state.name === 'failed' && <p role="alert">{textOf(state.reason)}</p>}
      <button type="button" class="primary" aria-disabled={state.name === 'linking'} onClick={link}>
        {t('token_page_link')}
      </button>
    </>
  );
}
