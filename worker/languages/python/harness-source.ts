import archives from './harness/archives.py';
import asserts from './harness/asserts.py';
import boot from './harness/boot.py';
import channel from './harness/channel.py';
import choice from './harness/choice.py';
import doctests from './harness/doctests.py';
import files from './harness/files.py';
import gate from './harness/gate.py';
import gathering from './harness/gathering.py';
import guard from './harness/guard.py';
import tools from './harness/inline_code_suite.py';
import main from './harness/main.py';
import plots from './harness/plots.py';
import preloader from './harness/preload.py';
import problems from './harness/problems.py';
import processes from './harness/processes.py';
import program from './harness/program.py';
import pytestPlugin from './harness/pytest_plugin.py';
import pytestResults from './harness/pytest_results.py';
import pytestSession from './harness/pytest_session.py';
import results from './harness/results.py';
import review from './harness/review.py';
import system from './harness/system.py';
import testing from './harness/testing.py';
import tracing from './harness/tracing.py';
import uncounted from './harness/uncounted.py';
import traceRecorder from './trace/recorder.py';
import traceSnapshot from './trace/snapshot.py';
import traceSource from './trace/source.py';
import turtleInit from './turtle/__init__.py';
import turtleColors from './turtle/colors.py';
import turtleNavigator from './turtle/navigator.py';
import turtlePen from './turtle/pen.py';
import turtlePicture from './turtle/picture.py';
import turtleScreen from './turtle/screen.py';

/** In the order in which they import each other. */
const modules = {
  channel,
  inline_code_suite: tools,
  tracing,
  files,
  asserts,
  problems,
  system,
  guard,
  uncounted,
  choice,
  program,
  results,
  doctests,
  gathering,
  review,
  testing,
  pytest_results: pytestResults,
  pytest_plugin: pytestPlugin,
  pytest_session: pytestSession,
  processes,
  archives,
  main,
};

/** By path in `site-packages`. Each is compiled only when a run imports it. */
const library = {
  'inline_code_suite_plots.py': plots,
  'inline_code_suite_trace/recorder.py': traceRecorder,
  'inline_code_suite_trace/snapshot.py': traceSnapshot,
  'inline_code_suite_trace/source.py': traceSource,
  'turtle/__init__.py': turtleInit,
  'turtle/colors.py': turtleColors,
  'turtle/navigator.py': turtleNavigator,
  'turtle/pen.py': turtlePen,
  'turtle/picture.py': turtlePicture,
  'turtle/screen.py': turtleScreen,
};

/** `boot` has the steps that load the rest. */
export const HARNESS_SOURCE = { boot, modules, gate, library };

/** Python that loads all of the harness that a saved start can hold. JSON's string is one in Python too. */
export const preload = `${preloader}
preload(${JSON.stringify(JSON.stringify(HARNESS_SOURCE))})
del preload`;
