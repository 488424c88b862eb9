import { createExercise } from '../../../src/exercise/create.ts';
import { translator } from '../../../src/strings/translate.ts';
import { widgetStrings } from '../../../src/strings/widget.ts';
import { ViewState } from '../../../src/ui/view-state.ts';
import { Emitter } from '../../../src/util/emitter.ts';
import { createWorkspace } from '../../../src/workspace/workspace.ts';

/** What a part of the widget is given, around a real workspace. The test plays the runs through `runEvents`. */
export function createContext(options = { editors: [{ name: 'a.txt' }] }) {
  const exercise = createExercise(options, 'http://localhost/');
  const cleanUps = [];
  return {
    model: { exercise, workspace: createWorkspace(exercise), events: new Emitter(), buttons: [] },
    runEvents: new Emitter(),
    root: document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' }),
    view: new ViewState(),
    t: translator(widgetStrings, {}),
    on: (events, type, listener) => cleanUps.push(events.on(type, listener)),
    onDestroy: (cleanUp) => cleanUps.push(cleanUp),
    announce() {},
    destroy: () => cleanUps.splice(0).forEach((cleanUp) => cleanUp()),
  };
}
