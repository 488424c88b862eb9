import { translator, type Translate } from './translate';

export const typeCheckStrings = {
  typeCheckSilenced:
    'This exercise does not allow `{what}` here, as it could hide a type error. Take it out, and mend the types.',
  typeCheckTimedOut: 'Stopped after {seconds} s of checking types. Does a type refer to itself without end?',
  typeCheckTooDeep: 'The types could not be checked, because something is nested too deeply.',
  typeCheckFailed: 'The type checker could not do its work. {reason} Run again to retry.',
  typeCheckSilent: 'The type checker did not start within {seconds} s. Run again to retry.',
  noTypeHere: 'There is no type to show here.',
} as const;

type SayOfTypes = Translate<keyof typeof typeCheckStrings>;

export const sayOfTypes = ({ strings }: { strings: Readonly<Record<string, string>> }): SayOfTypes =>
  translator(typeCheckStrings, strings);
