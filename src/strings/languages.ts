import type { Exercise } from '../exercise/exercise';
import { translator, type Translate } from './translate';

export const languageStrings = {
  noRunner: 'Nothing here can run {language}. The author can add it with the remote or runtimes option.',
  runtimeFailed: '{what} could not start. {reason} Run again to retry.',
  runtimeSilent: 'It gave no sign of life for {seconds} s.',
  scopeRebuilt: 'The interpreter was needed elsewhere on this page, so your code was run again to bring back its variables.',
};

export type SayMore = Translate<keyof typeof languageStrings>;

export const sayFor = ({ strings }: Exercise): SayMore => translator(languageStrings, strings);
