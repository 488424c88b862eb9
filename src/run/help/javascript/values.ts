// Mistakes in what is asked of a value.
import type { AnyNode } from 'acorn';
import { only, type Found } from '../rule';
import { anyFileHas } from '../sources';
import { meantName } from '../spelling';
import { FOREIGN_METHODS, MEMBERS, type Kind } from './built-ins';
import { here, inOwnCode, membersHere, type OwnScene } from './scene';
import {
  all,
  ancestorsOf,
  covers,
  isFunction,
  lineOf,
  nameOf,
  parentOf,
  textOf,
  valueOf,
  bindingOf,
  type Script,
} from './tree';
import { CLASS_CALLED, NOT_A_METHOD, PROPERTY_OF_UNDEFINED, TOO_DEEP } from './wordings';

/** What the calls of these names give. */
const RESULTS = new Map<string | undefined, Kind>([
  ['prompt', 'string'],
  ['String', 'string'],
  ['split', 'array'],
  ['querySelector', 'element'],
  ['getElementById', 'element'],
  ['createElement', 'element'],
]);

const GLOBAL_OBJECTS = ['document', 'console', 'Math', 'JSON', 'Object'] as const;

/** Undefined unless the code shows it plainly. */
function kindOf(script: Script, node: AnyNode): Kind | undefined {
  const value = valueOf(script, node);
  if (value.type === 'ArrayExpression') return 'array';
  if (value.type === 'TemplateLiteral') return 'string';
  if (value.type === 'Literal') return (['string', 'number'] as const).find((kind) => kind === typeof value.value);
  if (value.type === 'CallExpression') return RESULTS.get(nameOf(value));
  if (value.type !== 'Identifier' || bindingOf(script, value)) return undefined;
  return GLOBAL_OBJECTS.find((name) => name === value.name);
}

/** The value whose method could not be called. */
function receiverOf(scene: OwnScene, found: Found): AnyNode | undefined {
  const called = membersHere(scene, found).filter((member) => {
    const parent = parentOf(member);
    return parent?.type === 'CallExpression' && parent.callee === member;
  });
  return only(called)?.object;
}

/** The class body or object literal that a value comes from, or else the value itself. */
function definitionOf(script: Script, value: AnyNode): AnyNode | undefined {
  if (value.type === 'ThisExpression')
    return ancestorsOf(value).find(({ type }) => type === 'ClassBody' || type === 'ObjectExpression');
  const maker = value.type === 'NewExpression' ? valueOf(script, value.callee) : value;
  return maker.type === 'ClassDeclaration' ? maker.body : maker;
}

/** The names of an object or class that the learner wrote. Undefined for any other value. */
function ownMembers(script: Script, receiver: AnyNode): string[] | undefined {
  const definition = definitionOf(script, valueOf(script, receiver));
  if (definition?.type !== 'ClassBody' && definition?.type !== 'ObjectExpression') return undefined;
  const members = definition.type === 'ClassBody' ? definition.body : definition.properties;
  return members.flatMap((member) => ('key' in member && nameOf(member.key)) || []);
}

const lengthCalled = inOwnCode({
  wordings: NOT_A_METHOD,
  explain(scene, found) {
    const receiver = found.name === 'length' && receiverOf(scene, found);
    if (!receiver || ownMembers(scene.script, receiver)) return undefined;
    // A number has no length at all, so leaving out the brackets would not mend it.
    return kindOf(scene.script, receiver) === 'number' ? undefined : scene.say('helpLengthCalled');
  },
});

const notAwaited = inOwnCode({
  wordings: NOT_A_METHOD,
  explain(scene, found) {
    const receiver = receiverOf(scene, found);
    const call = receiver && valueOf(scene.script, receiver);
    if (call?.type !== 'CallExpression' || call.callee.type !== 'Identifier') return undefined;
    const { name } = call.callee;
    const called = valueOf(scene.script, call.callee);
    const givesPromise = isFunction(called) ? called.async && !called.generator : name === 'fetch';
    const isOfPromise = meantName(found.name ?? '', ['then', 'catch', 'finally']);
    return givesPromise && !isOfPromise ? scene.say('helpNotAwaited', { name, line: lineOf(call) }) : undefined;
  },
});

const foreignMethod = inOwnCode({
  wordings: NOT_A_METHOD,
  explain(scene, { name = '' }) {
    const receiver = receiverOf(scene, { name });
    const meant = receiver && FOREIGN_METHODS.get(`${kindOf(scene.script, receiver)} ${name}`);
    return meant && scene.say('helpForeignWord', { name, meant });
  },
});

const stringAsArray = inOwnCode({
  wordings: NOT_A_METHOD,
  explain(scene, { name = '' }) {
    const receiver = receiverOf(scene, { name });
    if (receiver?.type !== 'Identifier' || kindOf(scene.script, receiver) !== 'string') return undefined;
    return MEMBERS.array.includes(name) ? scene.say('helpStringAsArray', { name, value: receiver.name }) : undefined;
  },
});

const misspeltMethod = inOwnCode({
  wordings: NOT_A_METHOD,
  explain(scene, { name = '' }) {
    const { script, program, say } = scene;
    const receiver = receiverOf(scene, { name });
    if (!receiver) return undefined;
    const kind = kindOf(script, receiver);
    const known = kind ? MEMBERS[kind] : ownMembers(script, receiver);
    // Of a value that may be anything, the name may be right and the value wrong.
    const definition = new RegExp(`(?<![.\\w$])${name.replaceAll('$', '\\$')}\\s*[:(=]`);
    if (!known && anyFileHas(program, definition)) return undefined;
    const meant = meantName(name, known ?? Object.values(MEMBERS).flat());
    return meant && say('helpMisspeltMember', { name, meant });
  },
});

const noNew = inOwnCode({
  wordings: CLASS_CALLED,
  explain(scene) {
    const { script, say } = scene;
    const classes = here(scene, 'CallExpression').filter(
      ({ callee }) => valueOf(script, callee).type === 'ClassDeclaration',
    );
    const name = only([...new Set(classes.map(nameOf))]);
    return name && say('helpNoNew', { name });
  },
});

const loopPastEnd = inOwnCode({
  wordings: PROPERTY_OF_UNDEFINED,
  explain(scene, found) {
    const { script, say } = scene;
    const item = only(membersHere(scene, found))?.object;
    const indexed = item && valueOf(script, item);
    if (indexed?.type !== 'MemberExpression' || !indexed.computed) return undefined;
    const name = textOf(script, indexed.object);
    const tooFar = `${textOf(script, indexed.property)}<=${name}.length`;
    const loop = here(scene, 'ForStatement').find(
      ({ test }) => test && textOf(script, test).replace(/\s/g, '') === tooFar,
    );
    return loop && say('helpLoopPastEnd', { name, line: lineOf(loop) });
  },
});

const endlessRecursion = inOwnCode({
  wordings: TOO_DEEP,
  explain({ script, line, say }) {
    const recursive = script.bindings.filter(({ name, value }) => {
      if (!isFunction(value) || !covers(value, line)) return false;
      return all(script, 'CallExpression', value).some(({ callee }) => textOf(script, callee) === name);
    });
    const name = only(recursive)?.name;
    return name && say('helpRecursion', { name });
  },
});

export const valueRules = [
  lengthCalled,
  notAwaited,
  foreignMethod,
  stringAsArray,
  misspeltMethod,
  noNew,
  loopPastEnd,
  endlessRecursion,
];
