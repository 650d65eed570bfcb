import { CircleCheck, CircleMinus, CircleX } from 'lucide-preact';
import type { JSX } from 'preact';
import { t, textOf } from '../../utils/i18n/translate.ts';
import type { Finding } from '../../utils/model/diagnosis.ts';
import { Remedy } from '../kit/trouble.tsx';
import './findings.css';

const LOOKS = {
  passed: { Icon: CircleCheck, tone: 'good' },
  failed: { Icon: CircleX, tone: 'bad' },
  skipped: { Icon: CircleMinus, tone: 'quiet' },
};

export function Findings({ findings, onMended }: { findings: Finding[]; onMended(): unknown }): JSX.Element {
  return (
    <ul class="stack tight">
      {findings.map(({ check, result, problem }) => {
        const { Icon, tone } = LOOKS[result];
        return (
          <li key={check} class="finding">
            <Icon size={16} class={tone} />
            <div class="stack tight">
              <p>
                <strong>{t('finding_label', { check: t(`finding_${check}`) })}</strong>{' '}
                {problem ? textOf(problem.reason) : t(`finding_${result}`)}
              </p>
              <div class="row remedies">
                {problem?.kind === 'access' && <Remedy problem={problem} onMended={onMended} />}
              </div>
            </div>
          </li>
        );
      })}
    </ul>
  );
}
