import { webLink } from '../../model/address.ts';
import { say } from '../../model/message.ts';
import type { Standing } from '../../model/video.ts';
import type { SiteReport } from './documented-replies.ts';
import { type Mask, quoted } from './mask.ts';

const failed = (key: MessageKey): Standing => ({ phase: 'failed', reason: say(key) });
const removed = (key: MessageKey): Standing => ({ phase: 'removed', reason: say(key) });
const needsCredentials = (key: MessageKey): Standing => ({ ...failed(key), needsCredentials: true });

/** The documented codes of get_video_status. The vendor's list went on, but the rest does not survive. */
const STATUSES = new Map<string, Standing>(
  Object.entries({
    0: failed('tubemogul_status_0'),
    1: { phase: 'done' },
    // Also listed as "could not process", so it may never change. The library gives up on anything pending after a day.
    5: { phase: 'pending' },
    7: failed('tubemogul_status_7'),
    10: needsCredentials('tubemogul_status_10'),
    12: needsCredentials('tubemogul_status_12'),
    13: needsCredentials('tubemogul_status_13'),
    14: failed('tubemogul_status_14'),
    15: failed('tubemogul_status_15'),
    16: failed('tubemogul_status_16'),
    17: failed('tubemogul_status_17'),
    20: failed('tubemogul_status_20'),
    30: failed('tubemogul_status_30'),
    31: failed('tubemogul_status_31'),
    40: failed('tubemogul_status_40'),
    50: failed('tubemogul_status_50'),
    60: failed('tubemogul_status_60'),
    70: failed('tubemogul_status_70'),
    80: failed('tubemogul_status_80'),
    90: failed('tubemogul_status_90'),
    100: needsCredentials('tubemogul_status_100'),
    101: failed('tubemogul_status_101'),
    102: failed('tubemogul_status_102'),
    103: failed('tubemogul_status_103'),
    104: failed('tubemogul_status_104'),
    105: failed('tubemogul_status_105'),
    106: failed('tubemogul_status_106'),
    107: failed('tubemogul_status_107'),
    108: removed('tubemogul_status_108'),
    109: removed('tubemogul_status_109'),
    110: failed('tubemogul_status_110'),
    111: { phase: 'unconfirmed', reason: say('tubemogul_status_111') },
    112: failed('tubemogul_status_112'),
    113: failed('tubemogul_status_113'),
    114: failed('tubemogul_status_114'),
    115: failed('tubemogul_status_115'),
    116: failed('tubemogul_status_116'),
  } satisfies Record<number, Standing>),
);

/** Inside a reply to recall_video, some of the same numbers mean other things. */
const RECALLS = new Map<string, Standing>([
  ['1', removed('tubemogul_recalled')],
  ['105', failed('tubemogul_error_not_launched')],
  ['110', failed('tubemogul_error_no_recall')],
]);

const detailOf = ({ message }: SiteReport, mask: Mask): string | undefined => message && quoted(message, mask);

export function standingOf(report: SiteReport, mask: Mask): Standing {
  const reason = say('tubemogul_status_unlisted', { code: quoted(report.code, mask) });
  const link = webLink(report.url);
  // Links are stored and exported, so one that holds a credential is dropped.
  const url = link && mask(link) === link ? link : undefined;
  return { ...(STATUSES.get(report.code) ?? { phase: 'unconfirmed', reason }), detail: detailOf(report, mask), url };
}

export function recallStandingOf(report: SiteReport, mask: Mask): Standing {
  const reason = say('tubemogul_recall_failed', { code: quoted(report.code, mask) });
  return { ...(RECALLS.get(report.code) ?? { phase: 'failed', reason }), detail: detailOf(report, mask) };
}
