// Runs in the lesson page: makes a widget, does what a learner would, and times it.

/** How long the editor waits for typing to pause. */
const PAUSE_MS = 500;

const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
const nextResult = (suite) =>
  new Promise((resolve) => suite.addEventListener('compilerDidRun', ({ result }) => resolve(result)));

/** Calls `look` after each change to the widget, until it gives something. */
function until(root, look) {
  return new Promise((resolve) => {
    const observer = new MutationObserver(check);
    function check() {
      const found = look();
      if (!found) return;
      observer.disconnect();
      resolve(found);
    }
    observer.observe(root, { subtree: true, childList: true, attributes: true });
    check();
  });
}

async function press(root, label) {
  const find = () => [...root.querySelectorAll('button')].find(({ textContent }) => textContent === label);
  (await until(root, find)).click();
}

const ACTIONS = {
  run: (suite, _root, { exercise }) => suite.run(exercise.scripts?.[0].runButton),

  async answer(suite, root, { size }) {
    const result = nextResult(suite);
    await press(root, 'Run');
    for (let answered = 0; answered < size; answered++) {
      const field = await until(root, () => root.querySelector('[aria-label="Program input"]'));
      field.value = '1';
      field.form.requestSubmit();
    }
    return result;
  },

  async step(_suite, root, { size }) {
    await press(root, 'Step through');
    const slider = await until(root, () => root.querySelector(`[type=range][max="${size}"]`));
    return Number(slider.max);
  },

  /** Gives the number of lines after the mistake. */
  async underline(suite, root, { exercise, mistake }) {
    const [{ name, value }] = exercise.editors;
    (await until(root, () => root.querySelector('.cm-content'))).focus();
    suite.setEditorContent({ name, content: `${mistake}\n${value}` });
    await until(root, () => root.querySelector('.syntax-error'));
    return value.split('\n').length;
  },
};

let last;

/** Leaves the widget on the page. `remove` takes the last one off. */
export async function takeSample(sample) {
  const { exercise, files = [], action = 'run' } = sample;
  const host = document.createElement('div');
  document.body.prepend(host);
  const start = performance.now();
  const suite = new InlineCodeSuite({
    root: host,
    autoRun: false,
    autoPreview: false,
    useLocalStorage: false,
    timeout: 60_000,
    ...exercise,
  });
  await suite.ready;
  const editors = Object.fromEntries(files.map(({ name, value }) => [name, value]));
  if (files.length) suite.loadSubmission({ editors });
  const { shadowRoot } = [host, ...host.querySelectorAll('*')].find((element) => element.shadowRoot);
  const outcome = await ACTIONS[action](suite, shadowRoot, sample);
  await painted();
  last = { suite, host };
  return { outcome, ms: performance.now() - start - (action === 'underline' ? PAUSE_MS : 0) };
}

export function remove() {
  last.suite.destroy();
  last.host.remove();
  last = undefined;
}
