import type { Platform } from '../../execution';
import type { Job } from '../../protocol';
import { onUncaught } from '../../uncaught';
import { domActions, domMatchers } from '../dom-testing';
import { styleElement, stylesOf } from './styles';

/** Call after `document.open()`, which removes every listener. */
export function previewPlatform({ files }: Job, uncaught: (error: unknown) => void): Platform {
  const createScript = document.createElement.bind(document, 'script') as () => HTMLScriptElement;
  const insert = (script: Node): unknown => (document.head ?? document.documentElement ?? document).appendChild(script);
  let thrown: unknown[] | undefined;
  onUncaught((error) => (thrown ? thrown.push(error) : uncaught(error)));

  return {
    matchers: domMatchers,
    tools: domActions,
    realm: {
      // Only a script element shares `const` and `class` with later scripts. What it throws goes to the error event.
      runScript(code) {
        const outer = thrown;
        const errors: unknown[] = (thrown = []);
        const script = Object.assign(createScript(), { text: code });
        insert(script);
        script.remove();
        thrown = outer;
        errors.slice(0, -1).forEach(uncaught);
        if (errors.length) throw errors.pop();
        return undefined;
      },
      addStyle(index) {
        if (!stylesOf(index).length) insert(styleElement(document, files[index]!.text, index));
      },
    },
    loadScript: (src) =>
      new Promise((resolve, reject) => {
        insert(Object.assign(createScript(), { src, onload: () => resolve(), onerror: () => reject(new Error(`Could not load ${src}.`)) }));
      }),
  };
}
