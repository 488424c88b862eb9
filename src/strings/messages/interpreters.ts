/** What the Python and Ruby harnesses add to their interpreters' own messages. */
export const interpreterMessages = {
  'import.files': 'The files here are: {files}.',

  'python.noInputLeft': 'the program asked for input, but there is none left.',
  'python.noThreads': 'Python in a browser has no threads. Call the function directly, or use asyncio.',
  'python.noProcess':
    'Python in a browser cannot run `{command}`. subprocess can start only a Python file of this exercise.',
  'python.noJavaScript': 'Python cannot use JavaScript in a run of tests, unless the exercise’s own code imports js.',
  'python.noTimeZones': 'Time zones need the package tzdata, which is not available here.',
  'python.noPackage': 'This package is not available here.',
  'python.packageNotLoaded': 'To load this package, import it in a tab and run that.',
  'python.shallowStack':
    'in a browser, calls that pass through a built-in, such as str or lru_cache, can go only a few hundred deep',
  'python.cannotShow':
    'show() cannot show this {type}. Give it PNG bytes, SVG text, a figure, or an object with _repr_png_ or _repr_svg_.',
  'python.wrongExamples': 'doctest found wrong examples in {names}. The console shows them.',
  'python.noExamples': '{tab} runs doctest, which finds no examples.',
  'python.notCollected': 'pytest could not collect {name}: {message}',
  'python.expectedFailure': 'This test is marked as an expected failure, but it passed.',
  'python.skippedByCode': 'Only a test can skip or end itself, not the code that it tests.',
  'python.testReplaced': 'This test was replaced by an earlier one, so its result cannot be trusted.',
  'python.replacedInTest': '{name} was replaced during this test, so its result cannot be trusted.',
  'python.writtenPlugin': '{file} was written during the run, so it cannot be a plug-in.',

  'turtle.needsPlace': 'A place needs an x and a y, as in goto(100, 50), not only {value}.',
  'turtle.textAsCoordinate': 'A coordinate must be a number, not the string {value}.',
  'turtle.textAsDistance': 'A distance must be a number, not the string {value}.',
  'turtle.colorMode': 'For numbers up to 255, call colormode(255) first.',
  'turtle.badAlign': "align must be 'left', 'center' or 'right', not {value}",
  'turtle.noShape': 'There is no shape named {name}. Try {shapes}.',
  'turtle.imageShape': 'register_shape() takes only a polygon here, and no image.',
  'turtle.tooManySteps': 'A drawing can have {limit} steps. Is there a loop that never ends?',
  'turtle.noEvents':
    '{name}() does not work here: the page plays back a recording of the drawing, so keys and clicks cannot reach the program. Use input().',
  'turtle.needsDesktop': '{name}() does not work here: it needs a desktop window.',
  'turtle.leftOut': '{name}() does not work here: this turtle module leaves it out.',
  'turtle.notANumber': 'That is not a number.',
  'turtle.outOfRange': 'The number must be from {least} to {most}.',
  'reason.drawingTooLong': 'the drawing has too many steps',

  'name.suggestion': 'Did you mean {name}?',
  'ruby.noJavaScript': 'JavaScript cannot be reached from Ruby here',
  'ruby.skippedByCode': 'Only a test can skip itself, not the code that it tests.',
  'ruby.definesMethod': 'Your code defines {name}, which the tests depend on.',
  'ruby.changesMethod': '{tab} changes {name}, which the tests depend on.',
  'ruby.changedInTest': '{name} was changed while the tests ran, so this result cannot be trusted.',
  'ruby.callsRSpec': "{tab} calls RSpec's {name}, which is not for a tab that can be edited.",
  'ruby.reportsToRSpec': 'Your code reports to RSpec.',
} as const;
