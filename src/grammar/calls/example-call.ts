import { looksLikeSession, readSession } from './session.ts';

/** The fullest call of the command in its own examples that fits a field. */
export function exampleCall(name: string, body: string): string | undefined {
  const blocks = [...body.matchAll(/^```([\w-]*).*\n([^]*?)^```/gm)];
  const calls = blocks
    .filter(([, language = '', code = '']) => language.endsWith('cli') || looksLikeSession(code, language))
    .flatMap(([, , code = '']) => readSession(code).exchanges)
    .filter(({ call, output }) => `${call} `.startsWith(`${name} `) && !output[0]?.startsWith('(error)'));
  const words = (call: string): number => call.split(' ').length;
  return calls
    .map(({ call }) => call)
    .filter(({ length }) => length <= 70)
    .sort((a, b) => words(b) - words(a))[0];
}
