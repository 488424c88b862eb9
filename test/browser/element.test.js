import { describe, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { loadReact } from '../support/react-host.js';
import { previewOf, replaceCode, texts } from '../support/widget.js';

const lab = useBrowser();
const tabsOf = (page) =>
  page.evaluate(async () => {
    const element = document.querySelector('inline-code-suite');
    await element.ready;
    return Object.values(element.suite.getEditorData()).map(({ name, mode, userValue }) => [name, mode, userValue]);
  });

describe('<inline-code-suite>', () => {
  it('reads script blocks and attributes, and raises DOM events', async () => {
    const page = await lab.open({
      body: `<inline-code-suite name="My Sum" auto-run="false" timeout="900" height="200">
        <script type="text/plain" data-name="a.js">
          const tag = '<\\/script>';
        </script>
        <script type="text/plain" data-solution-for="a.js">answer</script>
        <script type="application/json" data-options>{ "hints": ["Think"] }</script>
        <script type="text/plain" data-script data-run-button="Submit" data-submit>it('a', () => expect(tag.length).toBe(9))</script>
      </inline-code-suite>`,
    });
    expect(await tabsOf(page)).toEqual([['a.js', 'javascript', "const tag = '</script>';"]]);
    const submitted = page.evaluate(
      () => new Promise((resolve) => document.addEventListener('submit', (event) => resolve(event.detail))),
    );
    await page.getByRole('button', { name: 'Submit' }).click();
    expect(await submitted).toMatchObject({ result: { passed: true }, submission: { name: 'My Sum' } });
    expect(
      await page
        .locator('#inlineCodeSuite-my-sum')
        .getByRole('button', { name: /Hint|Show solution/ })
        .count(),
    ).toBe(2);
  });

  const fenced = `<inline-code-suite><p>Read me</p>
    <pre><code class="hljs language-js"><span>1 &lt; 2</span>\n</code></pre>
    <div class="language-js highlighter-rouge"><pre class="highlight"><code>2</code></pre></div>
    <div data-name="Page" data-read-only><pre class="language-html"><code>&lt;b&gt;3&lt;/b&gt;</code></pre></div>
    <pre title="x.css"><code>b {}</code></pre></inline-code-suite>`;

  it('reads what Markdown tools emit, and hides only the code', async () => {
    const page = await lab.open({ body: fenced });
    const tabs = await tabsOf(page);
    expect(tabs.map(([name, , text]) => [name, text])).toEqual([
      ['script.js', '1 < 2'],
      ['script2.js', '2'],
      ['Page', '<b>3</b>'],
      ['x.css', 'b {}'],
    ]);
    await previewOf(page).locator('b').waitFor();
    expect([await page.getByText('Read me').isVisible(), await page.locator('pre.highlight').isVisible()]).toEqual([
      true,
      false,
    ]);
  });

  it('takes the language and the lines from highlighters that mark them in their own ways', async () => {
    const blocks = [
      '<pre class="sourceCode css"><code class="sourceCode css">a\nb</code></pre>',
      '<div class="highlight-css notranslate"><pre><span class="linenos">1</span>a\n<span class="linenos">2</span>b</pre></div>',
      '<pre lang="css"><code><span>a<br></span><span>b<br></span></code></pre>',
      '<pre data-language="css"><code><div>a</div><div>b</div></code></pre>',
      '<pre><code class="language-css"><table><td class="gutter"><pre class="lineno">1\n2</pre><td><pre>a\nb</pre></table></code></pre>',
      '<pre><code class="language-css hljs"><table class="hljs-ln"><tr><td><td>a<tr><td><td>b</table></code></pre>',
      '<table><td><pre><code><span class="lnt">1\n</span></code></pre><td><pre><code data-lang="css">a\nb</code></pre></table>',
    ];
    const page = await lab.open({ body: `<inline-code-suite>${blocks.join('')}</inline-code-suite>` });
    expect((await tabsOf(page)).map(([, mode, text]) => [mode, text])).toEqual(blocks.map(() => ['css', 'a\nb']));
  });

  it('runs the tests of an unlabelled fence that a highlighter calls text', async () => {
    const page = await lab.open({
      body: `<inline-code-suite auto-run="false"><pre>const a = 1;</pre><div data-script data-run-button="Check">
        <pre data-language="plaintext"><code>it('a', () => expect(a).toBe(1))</code></pre></div></inline-code-suite>`,
    });
    await tabsOf(page);
    const result = await page.locator('inline-code-suite').evaluate(({ suite }) => suite.run('Check'));
    expect(result.passed).toBe(true);
  });

  it('keeps the starter, and then the work, when it is rebuilt before its files have loaded', async () => {
    const page = await lab.open({ body: '<inline-code-suite></inline-code-suite>' });
    const seen = await page.locator('inline-code-suite').evaluate(
      async (element, url) => {
        async function rebuildTwice(...heights) {
          for (const height of heights) {
            const { suite } = element;
            element.setAttribute('height', height);
            while (element.suite === suite) await null;
          }
          await element.ready;
          return element.suite.getSubmission().editors['a.js'];
        }
        element.options = { editors: [{ name: 'a.js', url }] };
        const starter = await rebuildTwice(101, 102);
        element.suite.setEditorContent({ name: 'a.js', content: 'mine' });
        return [starter, await rebuildTwice(103, 104)];
      },
      lab.site.serve('/starter.js', 'starter'),
    );
    expect(seen).toEqual(['starter', 'mine']);
  });

  it('leaves that code readable where scripts are off', async () => {
    const page = await lab.open({ body: fenced, javaScriptEnabled: false });
    expect(await page.getByText('1 < 2').isVisible()).toBe(true);
  });

  it('loads src, with URLs relative to the file', async () => {
    lab.site.serve(
      '/course/one/exercise.json',
      '\uFEFF{ "editors": [{ "name": "a.js", "url": "a.js" }, { "name": "a.html", "value": "<img src=cat.svg>" },], }',
    );
    lab.site.serve('/course/one/a.js', 'console.log(new URL(document.images[0].src).pathname)');
    lab.site.serve('/course/one/cat.svg', '<svg xmlns="http://www.w3.org/2000/svg"/>', {
      'content-type': 'image/svg+xml',
    });
    const page = await lab.open({ body: '<inline-code-suite src="course/one/exercise.json"></inline-code-suite>' });
    await tabsOf(page);
    expect(texts(await page.evaluate(() => document.querySelector('inline-code-suite').suite.run()))).toEqual([
      '/course/one/cat.svg',
    ]);
  });

  it.each([
    ['<inline-code-suite src="nowhere.json">', 'nowhere.json'],
    ['<inline-code-suite timeout="soon"><pre>1</pre>', 'timeout'],
    ['<inline-code-suite><script>1</script>', 'type="text/plain"'],
    ['<inline-code-suite><pre><code class="language-javscript">1</code></pre>', 'Did you mean `javascript`'],
  ])('shows what is wrong with %s', async (start, cause) => {
    const page = await lab.open({ body: `${start}</inline-code-suite>` });
    expect(await page.getByRole('alert').textContent()).toContain(cause);
    await expect(tabsOf(page)).rejects.toThrow(cause);
  });

  it('takes options late, keeps the work through a move or a new attribute, and cleans up', async () => {
    const page = await lab.open({ body: '<inline-code-suite></inline-code-suite><div id="other"></div>' });
    const element = page.locator('inline-code-suite');
    await element.evaluate((each) => void (each.options = { editors: [{ name: 'a.js', value: '1' }] }));
    await replaceCode(page, 'mine');
    expect(
      await element.evaluate(async (each) => {
        const { suite } = each;
        document.querySelector('#other').append(each);
        each.options = { editors: [{ name: 'a.js', value: '1' }] };
        await each.ready;
        return suite === each.suite;
      }),
    ).toBe(true);
    await element.evaluate((each) => each.setAttribute('theme', 'dark'));
    expect(await tabsOf(page)).toEqual([['a.js', 'javascript', 'mine']]);
    await element.evaluate((each) => each.remove());
    await expect.poll(() => page.locator('iframe').count()).toBe(0);
    expect(page.errors).toEqual([]);
  });

  it('takes a store of drafts that is circular, and starts again only for another store', async () => {
    const page = await lab.open({ body: '<inline-code-suite></inline-code-suite>' });
    const keepsSuite = await page.locator('inline-code-suite').evaluate(async (each) => {
      function circularStore() {
        const store = { saves: 0, load() {}, save() {} };
        return Object.assign(store, { app: { store } });
      }
      async function keeps(options) {
        const { suite } = each;
        each.options = options;
        await each.ready;
        return suite === each.suite;
      }
      const options = { name: 'Stored', editors: [{ name: 'a.js' }], drafts: circularStore() };
      const withUrl = (url) => ({ ...options, drafts: { url, load() {}, save() {} } });
      await keeps(options);
      options.drafts.saves++;
      return {
        sameOptions: await keeps(options),
        sameStore: await keeps({ ...options }),
        otherCircular: await keeps({ ...options, drafts: circularStore() }),
        plain: await keeps(withUrl('/a')),
        equalPlain: await keeps(withUrl('/a')),
        otherPlain: await keeps(withUrl('/b')),
      };
    });
    expect(Object.keys(keepsSuite).filter((key) => keepsSuite[key])).toEqual([
      'sameOptions',
      'sameStore',
      'equalPlain',
    ]);
  });

  it('works inside React, under strict mode, as an element and as a class', async () => {
    const page = await lab.open();
    await loadReact(page);
    await page.evaluate(() => {
      const { createElement: h, StrictMode, useEffect, useRef, useState } = window.React;
      window.mounts = 0;
      function Lesson() {
        const [output, setOutput] = useState('');
        const root = useRef();
        useEffect(() => {
          window.mounts++;
          const suite = new InlineCodeSuite({
            root: root.current,
            name: 'Class',
            editors: [{ name: 'a.js', value: 'console.log(6 * 7)' }],
          });
          return () => suite.destroy();
        }, []);
        const options = { name: 'Element', editors: [{ name: 'a.js', value: 'console.log(1 + 1)' }] };
        return h(
          'div',
          null,
          h('inline-code-suite', { options, onlog: (event) => setOutput(output + event.detail.text) }),
          h('div', { ref: root }),
          h('output', null, output),
        );
      }
      window.app = window.ReactDOM.createRoot(document.querySelector('#root'));
      window.app.render(h(StrictMode, null, h(Lesson)));
    });
    await page.locator('#inlineCodeSuite-class').getByText('42').waitFor();
    await expect.poll(() => page.locator('output').textContent()).toBe('2');
    expect([await page.evaluate(() => window.mounts), await page.locator('.inlineCodeSuite').count()]).toEqual([2, 2]);
    await page.evaluate(() => window.app.unmount());
    await expect.poll(() => page.locator('iframe').count()).toBe(0);
    expect(page.errors).toEqual([]);
  });
});
