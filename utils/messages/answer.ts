import { Failure, type Problem, problemOf } from '../model/failure.ts';
import { say } from '../model/message.ts';

/** A result or a failure, in a form that can pass between contexts. */
export type Answer<Value> = { value: Value } | { problem: Problem };

export async function answerOf<Value>(task: () => Value | Promise<Value>): Promise<Answer<Value>> {
  try {
    return { value: await task() };
  } catch (error) {
    return { problem: problemOf(error) };
  }
}

export function unwrap<Value>(answer: Answer<Value> | undefined): Value {
  if (!answer) throw new Failure('temporary', say('error_no_answer'));
  if ('problem' in answer) throw new Failure(answer.problem.kind, answer.problem.reason, answer.problem);
  return answer.value;
}
