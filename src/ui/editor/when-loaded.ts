import { Compartment, type Extension } from '@codemirror/state';
import { ViewPlugin } from '@codemirror/view';

/**
 * An extension that has to be fetched. The editor works without it, and tries again when the tab is next shown.
 * With a `sign`, it is fetched only once the text has a match for that pattern.
 */
export function whenLoaded(load: () => Promise<Extension>, sign?: RegExp): Extension {
  const slot = new Compartment();
  return slot.of(
    ViewPlugin.define((view) => {
      let shown = true;
      let hasStarted = false;

      function startFor(text: { toString(): string }): void {
        if (hasStarted || sign?.test(String(text)) === false) return;
        hasStarted = true;
        load().then(
          (loaded) => shown && view.dispatch({ effects: slot.reconfigure(loaded) }),
          () => {},
        );
      }

      startFor(view.state.doc);
      return {
        update: ({ changes }) => changes.iterChanges((_a, _b, _c, _d, inserted) => startFor(inserted)),
        destroy: () => (shown = false),
      };
    }),
  );
}
