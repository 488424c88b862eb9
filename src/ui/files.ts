import { reword } from '../strings/load';
import { keepDrawn, type Context } from './context';
import { button, iconButton, VERBATIM } from './controls';
import { consume, el, fill, setAttributes } from './dom';

/** Buttons to add, rename and delete the learner's own files, and the small form that they open. */
export function createFileControls(
  context: Context,
  focusTabs: () => void,
): { buttons: HTMLElement[]; form: HTMLElement } {
  const {
    model: { workspace },
    t,
  } = context;
  const form = el('div', { class: 'notice file-form', role: 'group', hidden: true });

  function close(): void {
    form.hidden = true;
    fill(form);
  }

  /** Opens the form. With a `name` it has a field that starts with that text, and without one it asks to confirm. */
  function ask(question: string, verb: string, name: string | undefined, act: (name: string) => void): void {
    const field = el('input', {
      ...VERBATIM,
      class: 'field',
      value: name,
      required: true,
      'aria-describedby': 'file-problem',
    });
    const problem = el('p', { id: 'file-problem', role: 'alert' });
    const finish = () => {
      close();
      focusTabs();
    };
    const confirm = button(
      'button primary',
      () => {
        try {
          const typed = field.value.trim();
          if (name !== undefined && !typed) throw new Error(t('noFileName'));
          act(typed);
          finish();
        } catch (error) {
          fill(problem, reword((error as Error).message, context.model.exercise.strings));
          setAttributes(field, { 'aria-invalid': 'true' });
          field.focus();
        }
      },
      verb,
    );
    const cancel = button('button', finish, t('cancel'));

    fill(form, name === undefined ? el('p', {}, question) : el('label', {}, question, field), confirm, cancel, problem);
    setAttributes(form, { hidden: false, 'aria-label': name === undefined ? question : verb });
    form.onkeydown = (event) => {
      const pressed = event.key === 'Escape' ? cancel : event.key === 'Enter' && event.target === field && confirm;
      if (!pressed || event.isComposing) return;
      consume(event);
      pressed.click();
    };
    (name === undefined ? cancel : field).focus();
    field.select();
  }

  const add = iconButton('add', t('addFile'), () =>
    ask(t('fileName'), t('add'), '', (name) => {
      workspace.add({ name }, true);
      workspace.select(name);
    }),
  );
  const rename = iconButton('rename', t('renameFile'), () => {
    const from = workspace.selected;
    if (from === undefined) return;
    ask(t('fileName'), t('rename'), from, (to) => workspace.rename(from, to));
  });
  const remove = iconButton('delete', t('deleteFile'), () => {
    const name = workspace.selected;
    if (name === undefined) return;
    ask(t('confirmDelete', { name }), t('delete'), undefined, () => workspace.remove(name));
  });

  function draw(): void {
    rename.hidden = remove.hidden = !workspace.tabs.some((tab) => tab.own && tab.name === workspace.selected);
    close();
  }
  keepDrawn(context, draw, 'select');
  return { buttons: [rename, remove, add], form };
}
