// Mistakes with the names of variables, functions and modules.
import { only } from '../rule';
import { authorUses } from '../sources';
import { meantName } from '../spelling';
import { BUILT_INS, FOREIGN_NAMES, MODULES } from './built-ins';
import { lastSetting, namesAt, namesOf, pattern } from './lines';
import { inOwnCode, type PythonRule } from './scene';

const NOT_DEFINED = [/^NameError: name '(?<name>\p{ID_Continue}+)' is not defined/u];

const foreignName = inOwnCode({
  wordings: NOT_DEFINED,
  explain({ say }, { name = '' }) {
    const meant = FOREIGN_NAMES.get(name);
    return meant && say('helpForeignWord', { name, meant });
  },
});

const usedTooEarly = inOwnCode({
  wordings: NOT_DEFINED,
  explain({ module, statement, say }, { name = '' }) {
    const first = module.setters.get(name)?.find(({ owner }) => !owner);
    if (statement.owner || !first || first.line <= statement.line) return undefined;
    // `total += 1` needs a first value itself, so moving it would not do.
    const needsItself = !first.defines && pattern(`^${name}\\s*([-+*/%]+=|=.*\\b${name}\\b)`).test(first.code);
    return needsItself ? undefined : say('helpUsedTooEarly', { name, line: first.line });
  },
});

const notImported = inOwnCode({
  wordings: NOT_DEFINED,
  explain({ module, statement, say }, { name = '' }) {
    const isUsedAsModule = MODULES.includes(name) && pattern(`\\b${name}\\.`).test(statement.code);
    // `string.upper()` is about a variable, and `random.choice(…)` about the module.
    const isVariable = module.setters.has(name) || /\bstring\.\w+\(/.test(statement.code);
    return isUsedAsModule && !isVariable ? say('helpNotImported', { name }) : undefined;
  },
});

const localName = inOwnCode({
  wordings: NOT_DEFINED,
  explain({ module, statement, say }, { name = '' }) {
    const setters = module.setters.get(name) ?? [];
    const owner = only([...new Set(setters.map((each) => each.owner))]);
    const makesGlobal = pattern(`^global\\s.*\\b${name}\\b`);
    const isGlobal = module.statements.some(({ code }) => makesGlobal.test(code));
    if (owner?.defines?.kind !== 'def' || owner === statement.owner || isGlobal) return undefined;
    return say('helpLocalName', { name, owner: owner.defines.name });
  },
});

const misspeltName = inOwnCode({
  wordings: NOT_DEFINED,
  explain({ module, statement, say }, { name = '' }) {
    // A variable cannot be used in working out its own first value.
    const beingMade = statement.sets.filter((each) => !lastSetting(module, statement, each));
    const usable = namesAt(module, statement).filter((each) => !beingMade.includes(each));
    const meant = meantName(name, [...usable, ...BUILT_INS]);
    return meant && say('helpMisspeltName', { name, meant });
  },
});

const misnamed: PythonRule = {
  wordings: [
    ...NOT_DEFINED,
    /^ImportError: cannot import name '(?<name>\w+)'/,
    /^AttributeError: module '\w+' has no attribute '(?<name>\w+)'/,
  ],
  explain({ module, own, program, say }, { name: wanted = '' }) {
    const names = own.flatMap((each) => namesOf(each));
    const name = module && !module.isLearners && meantName(wanted, names);
    return name && !authorUses(program, name) ? say('helpMisnamed', { wanted, name }) : undefined;
  },
};

const globalChanged = inOwnCode({
  wordings: [/^UnboundLocalError: (cannot access )?local variable '(?<name>\w+)'/],
  explain({ module, statement, say }, { name = '' }) {
    // Where the function has set it above, it was meant as the function's own.
    const isMeantAsGlobal = namesOf(module).includes(name) && !lastSetting(module, statement, name);
    return isMeantAsGlobal ? say('helpGlobalChanged', { name }) : undefined;
  },
});

const builtInReplaced = inOwnCode({
  wordings: [/^TypeError: '\w+' object is not callable/],
  explain({ module, statement, say }) {
    for (const name of BUILT_INS.filter((each) => pattern(`(?<![.\\w])${each}\\(`).test(statement.code))) {
      const setting = lastSetting(module, statement, name);
      const isVariable = setting && pattern('^NAME\\s*[-+*/]?=').test(setting.code);
      if (isVariable) return say('helpBuiltInReplaced', { name, line: setting.line });
    }
    return undefined;
  },
});

export const nameRules = [
  foreignName,
  usedTooEarly,
  notImported,
  localName,
  misspeltName,
  misnamed,
  globalChanged,
  builtInReplaced,
];
