// Runs in the lesson page. Each command is a script from the page's own origin, so a strict policy lets it through.
{
  const visit = Math.random();
  const rules = { createScriptURL: (url) => url };
  const urls = window.trustedTypes?.createPolicy('agent', rules) ?? rules;
  const post = (message) => fetch('/agent/reply', { method: 'POST', body: JSON.stringify(message) });
  const describe = (error) => `${error}\n${error?.stack ?? ''}`;

  const next = () => {
    const src = urls.createScriptURL(`/agent/next?visit=${visit}&turn=${Math.random()}`);
    const script = Object.assign(document.createElement('script'), { src });
    script.onload = () => (script.remove(), next());
    document.head.append(script);
  };

  window.obey = async (id, command) => {
    try {
      post({ id, value: await command() });
    } catch (error) {
      post({ id, error: describe(error) });
    }
  };
  addEventListener('load', () => setTimeout(next));
}
