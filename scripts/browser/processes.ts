import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { waitFor } from './wait.ts';

/** Linux only. Puppeteer starts a browser as the leader of a new session, which all its children stay in. */
export function processesOf(leader: number): number[] {
  const pids = readdirSync('/proc').map(Number).filter(Boolean);
  return pids.filter((pid) => {
    try {
      const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
      const [state, , , session] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
      // In a container nothing may reap an orphan. A zombie holds no file or lock once its last thread has gone.
      return Number(session) === leader && (state !== 'Z' || readdirSync(`/proc/${pid}/task`).length > 1);
    } catch {
      return false;
    }
  });
}

function wasThereToKill(pid: number): boolean {
  try {
    return process.kill(pid, 'SIGKILL');
  } catch {
    return false;
  }
}

/** Ends a browser and all its processes as a crash would, and waits until they are gone. */
export async function killTree(leader: number): Promise<void> {
  if (process.platform === 'win32') return void spawnSync('taskkill', ['/pid', String(leader), '/t', '/f']);
  await waitFor("the browser's processes to end", () => {
    // The whole group goes first, so that no process lives to see another die.
    const groupWasThere = wasThereToKill(-leader);
    return process.platform === 'linux' ? processesOf(leader).filter(wasThereToKill).length === 0 : !groupWasThere;
  });
}
