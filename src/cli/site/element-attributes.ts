import { attributeNames } from '../../element/attributes';
import { didYouMean } from '../../exercise/nearest';
import { EDITOR, EXERCISE, SCRIPT } from '../../exercise/table';
import { shownPath, warn } from '../terminal';
import { ELEMENT_NAME, type Tag } from './html';

const OF_ELEMENT = ['src', ...attributeNames(EXERCISE)];
const OF_BLOCK = [...attributeNames(EDITOR), ...attributeNames(SCRIPT), 'script', 'options', 'solution-for'];
/** What HTML itself gives a meaning to. */
const OF_HTML = /^(id|class|style|title|lang|dir|hidden|role|slot|tabindex|translate|inert|nonce|aria-.*|on.*)$/;
const BLOCK_LANGUAGE = /^(data-)?(type|lang|language)$/;

/** What to add to the warning about an attribute. Undefined if it is read, or is probably not meant for the element. */
function adviceFor(tagName: string, attribute: string): string | undefined {
  if (OF_HTML.test(attribute)) return undefined;
  if (tagName === ELEMENT_NAME)
    return OF_ELEMENT.includes(attribute) || attribute.startsWith('data-')
      ? undefined
      : didYouMean(attribute, OF_ELEMENT);

  const hasPrefix = attribute.startsWith('data-');
  const option = attribute.replace(/^data-/, '');
  // Only a script's attributes are read without the prefix.
  const isRead = OF_BLOCK.includes(option) && (hasPrefix || tagName === 'script');
  const isMeantForBlock = hasPrefix || ['script', 'pre', 'code', 'div'].includes(tagName);
  if (isRead || !isMeantForBlock || BLOCK_LANGUAGE.test(attribute)) return undefined;
  // With no near match, it is probably the author's own attribute.
  return didYouMean(option, OF_BLOCK).replace('`', '`data-') || undefined;
}

/** A browser ignores a misspelt attribute in silence, so the build names each one on an element or on its blocks. */
export function warnOfMisspeltAttributes(tags: readonly Tag[], file: string): void {
  for (const { name, attributes } of tags.filter((tag) => tag.isInSuite)) {
    for (const attribute of Object.keys(attributes)) {
      const advice = adviceFor(name, attribute);
      if (advice !== undefined)
        warn(`${shownPath(file)}: \`${attribute}\` on <${name}> is not an option, and is ignored.${advice}`);
    }
  }
}
