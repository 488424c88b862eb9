import { translator, type Translate } from './translate';

export const languageStrings = {
  noRunner: 'Nothing here can run {language}. The author can add it with the remote or runtimes option.',
  runtimeFailed: '{what} could not start. {reason} Run again to retry.',
  runtimeSilent: 'It gave no sign of life for {seconds} s.',
  outOfInput:
    'The program keeps asking for input, but there is none left. Give it more input, or make the loop end when the input does.',
  scopeRebuilt:
    'The interpreter was needed elsewhere on this page, so your code was run again to bring back its variables.',

  remoteNoPrompt: 'The console prompt is not available for code that runs on a server.',
  remoteFailed: '{reason} Your code is still here.',
  remoteUnreachable: 'The code server at {url} could not be reached, or does not allow requests from this page (CORS).',
  remoteDropped: 'The connection to the code server was lost before the run ended. Try again.',
  remoteSilent: 'The code server did not answer within {seconds} s. Try again.',
  remoteBusy: 'The code server is busy. Wait a moment, and try again.',
  remoteBusyFor: 'The code server is busy. Try again in {seconds} s.',
  remoteRefused: 'The code server refused the run: {reason}.',
  remoteLanguages: 'It has: {languages}.',
  remoteBroken: 'The code server failed ({reason}). Try again.',
  remoteNotUnderstood: 'What {url} answered is not the reply of a {server} server.',
  remoteNoInput:
    'A Falcon server cannot give a program input. The author can send it as a file, with the stdinFile setting.',
  remoteTooLarge: 'The program is too large for the code server: {kilobytes} KB with its files and input.',
  remoteRequestLimit: '{server} takes at most {kilobytes} KB of files and input.',
  remoteTextLimit: '{server} takes at most {bytes} bytes in one file, or as input.',
  remoteTooManyFiles: '{server} takes at most {count} other files of code, and as many of data.',
  remoteFileName: '{server} cannot take a file named {file}. Give it a short, plain name with no folder.',
  remoteNameTaken: '{server} uses the name {file} for the file that it starts, so no other file can have it.',
  remoteLeftOut: '{server} builds only the main file, and leaves out {files}.',
  remoteNoLanguage: '{server} comes without {language}. If yours has it, the author can name it in remote.languages.',
  remoteNeedsName: '{server} must be told what runs {language}. The author can set remote.languages.{language}.name.',
  remoteNeedsCommand: 'No command is known for {language}. The author can set remote.languages.{language}.command.',
  remoteMissingTool: 'The code server’s image has no {tool}.',
  remoteOutputLimit: 'The code server’s output limit is {bytes} bytes.',
  remoteLongAnswer: 'A case expects more output than the code server’s output limit of {bytes} bytes allows.',
  remoteCompilerCut: 'The compiler printed so much that the build was stopped.',
  remoteCompilerStopped: 'The compiler ran out of time or memory on the code server. Try again.',
  kernelUnknown: 'it has no kernel named {name}',
  kernelNoSocket: 'The Jupyter kernel could not be reached. The server, or a proxy before it, refuses its WebSocket.',
  kernelDied: 'The Jupyter kernel has ended. Run again to start a new one.',
  kernelLacks:
    'This exercise needs {packages}, which the Jupyter kernel does not have. The author can install it there.',
  compileFailed: 'The code did not compile.',
  exitCode: 'Exit code {code}',
  exitSignal: 'Signal {signal}',
  exitTime: '{milliseconds} ms',
  exitMemory: '{megabytes} MB',
  exitedWithError: 'The program ended with exit code {code}.',
  killedBySignal: 'The program was ended by the signal {signal}.',
  signalSegv:
    'It used memory that is not its own. Look for a bad pointer, an index out of range, or recursion without end.',
  signalFpe: 'Does it divide by zero?',
  signalKill: 'It most likely used too much time or memory.',
  printedTooMuch: 'The program printed more than is allowed.',

  caseName: 'Case {number}',
  caseDiffers: 'The output differs from what is expected at line {line}.',
  caseLacks: 'The expected text must be somewhere in the output, and it is not.',
  caseWrongCase: 'The expected text is in the output, but its capital and small letters differ.',
  caseNoMatch: 'The output does not fit the expected pattern, which is a regular expression.',
  casePatternSlow:
    'The output could not be checked against the expected pattern within {seconds} s. If it looks right, tell the author.',
  caseAnyCase: 'Capital and small letters count as the same.',
  caseTolerance: 'A number may be off by up to {tolerance}.',
  caseLineTooLong:
    'The program printed more than {characters} characters in one line or message, which is too much to compare.',
  caseNoOutput: 'The program printed nothing.',
  caseNoQuery: 'There is no query, and so no result. Use SELECT to get rows.',
  caseRowsDiffer: 'The result differs from what is expected. Expected rows: {expected}. Received: {actual}.',
  caseRowOrder: 'These are the right rows, in the wrong order. ORDER BY sorts them.',
  caseRowsNeedSqlite: 'A case with `rows` needs SQL that runs in the browser. The author can use `stdout` instead.',
  caseInput: '{message}\nThe input was:\n{input}',
  hiddenCaseDiffers: 'The output is not what this hidden case expects.',
  hiddenCaseError: 'The program ended with an error ({name}) on this hidden case.',
} as const;

export type SayMore = Translate<keyof typeof languageStrings>;

export const sayFor = ({ strings }: { strings: Readonly<Record<string, string>> }): SayMore =>
  translator(languageStrings, strings);
