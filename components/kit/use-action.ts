import { useRef, useState } from 'preact/hooks';
import { answerOf } from '../../utils/messages/answer.ts';
import type { Problem } from '../../utils/model/failure.ts';

export interface Action<Result> {
  busy: boolean;
  problem?: Problem;
  /** Of the last task, if it succeeded. */
  result?: Result;
  /** Starts the task within the click, as a permission prompt requires. A second call while it runs does nothing. */
  run(task: () => Promise<Result>): Promise<void>;
}

export function useAction<Result = unknown>(): Action<Result> {
  const [state, setState] = useState<Omit<Action<Result>, 'run'>>({ busy: false });
  const isRunning = useRef(false);
  return {
    ...state,
    async run(task) {
      if (isRunning.current) return;
      isRunning.current = true;
      setState({ busy: true });
      const answer = await answerOf(task);
      isRunning.current = false;
      setState('problem' in answer ? { busy: false, problem: answer.problem } : { busy: false, result: answer.value });
    },
  };
}
