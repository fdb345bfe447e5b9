// What a page uses that Safari on iOS 13.0 lacks, by MDN's compatibility data.
import { createRequire } from "node:module";
import { parse } from "acorn";
import { full } from "acorn-walk";

const { api, css, javascript } = createRequire(import.meta.url)("@mdn/browser-compat-data");

const versionOf = (text) => Number.parseFloat(String(text).replace("≤", ""));

const isSupported = (feature) =>
  [feature.__compat.support.safari_ios ?? []]
    .flat()
    .some(
      ({ version_added, version_removed, prefix, alternative_name, flags }) =>
        versionOf(version_added) <= 13 && !(versionOf(version_removed) <= 13) && !prefix && !alternative_name && !flags,
    );

const membersOf = (owner) => Object.entries(owner).filter(([, member]) => member.__compat);

const GLOBALS = new Map([api, api.Window, api.EventTarget, javascript.builtins].flatMap(membersOf));

/** The interfaces that a page's script can get hold of without naming a global that has its own entry. */
const REACHABLE =
  /^(Window|Document|Node|NodeList|Element|HTML\w*Element|HTMLCollection|Text|CharacterData|DOM\w+|CSSStyle\w+|Navigator|Screen|History|Location|Performance|Crypto|MediaQueryList|URL\w*|Abort\w+|EventTarget|(UI|Custom|Message|Keyboard|Mouse|Pointer|Touch|Input|Focus)?Event)$/;

const OWNERS = [
  ...membersOf(api).filter(([name]) => REACHABLE.test(name)),
  ...membersOf(javascript.builtins).filter(([name, owner]) => name !== "Intl" && isSupported(owner)),
  ...membersOf(javascript.builtins.Intl),
];

/** The owner of a member is not known without types, so a name is lacking when none of its owners has it. */
const MEMBERS = new Map();
for (const [name, feature] of OWNERS.flatMap(([, owner]) => membersOf(owner)))
  MEMBERS.set(name, MEMBERS.get(name) || isSupported(feature));

/** `options_dateStyle_parameter` and the like, of Intl's constructors. */
const INTL_OPTIONS = new Map();
for (const [name, owner] of membersOf(javascript.builtins.Intl)) {
  const options = { ...owner[name], ...owner[name]?.options_parameter };
  INTL_OPTIONS.set(name, (key) => options[`options_${key}_parameter`]);
}

/** Acorn refuses the flags and the syntax that came after ES2019. These came before, and later in some engines. */
const PATTERNS = {
  lookbehind_assertion: /\(\?<[=!]/,
  named_capturing_group: /\(\?<[^=!]/,
  unicode_character_class_escape: /\\p\{/i,
};

const keyOf = ({ computed, property, key = property }) => (computed ? key.value : (key.name ?? key.value));

/** The feature that `Object.hasOwn` or `window.Intl.Locale` names exactly, if there is one. */
function featureOf(node, declared) {
  if (node.type === "Identifier") return declared.has(node.name) ? undefined : GLOBALS.get(node.name);
  if (node.type !== "MemberExpression") return undefined;
  const key = keyOf(node);
  if (/^(window|self|globalThis)$/.test(node.object.name ?? "")) return GLOBALS.get(key);
  const owner = new Map(membersOf(featureOf(node.object, declared) ?? {}));
  return owner.get(`${key}_static`) ?? owner.get(key);
}

/** `own` are the names that the host or our own code defines. Empty when nothing is lacking. */
export function beyondSafari13(script, own = []) {
  let tree;
  try {
    tree = parse(script, { ecmaVersion: 2019 });
  } catch (error) {
    return [`syntax: ${error.message}`];
  }
  const nodes = [];
  const declared = new Set(own);
  full(tree, (node, _, type) => (type === "VariablePattern" ? declared.add(node.name) : nodes.push(node)));

  const lacking = new Set();
  const checkMember = (name) => MEMBERS.get(name) === false && !own.includes(name) && lacking.add(name);
  for (const node of nodes) {
    const feature = featureOf(node, declared);
    if (feature && !isSupported(feature)) lacking.add(script.slice(node.start, node.end));
    else if (node.type === "Identifier" && !feature && !declared.has(node.name)) lacking.add(node.name);
    else if (node.type === "MemberExpression" && !feature) checkMember(keyOf(node));
    else if (node.type === "ObjectPattern") for (const each of node.properties) each.key && checkMember(keyOf(each));

    // A string may be on its way to `new RegExp`.
    const pattern = node.regex?.pattern ?? node.value?.cooked ?? node.value;
    for (const [name, syntax] of Object.entries(PATTERNS)) {
      if (typeof pattern === "string" && syntax.test(pattern) && !isSupported(javascript.regular_expressions[name]))
        lacking.add(name);
    }
    if (node.callee?.object?.name === "Intl") {
      for (const key of (node.arguments[1]?.properties ?? []).filter((each) => each.key).map(keyOf)) {
        const option = INTL_OPTIONS.get(keyOf(node.callee))?.(key);
        if (option && !isSupported(option)) lacking.add(key);
      }
    }
    const listened = /addEventListener$/.test(node.callee?.name ?? node.callee?.property?.name ?? "");
    if (listened) checkMember(`${node.arguments[0]?.value}_event`);
    const handled = node.type === "MemberExpression" && /^on([a-z]+)$/.exec(keyOf(node) ?? "");
    if (handled) checkMember(`${handled[1]}_event`);
  }
  return [...lacking];
}

/** The properties of a stylesheet that Safari on iOS 13.0 drops. */
export function cssBeyondSafari13(stylesheet) {
  const lacking = new Set();
  for (const [, name, value] of stylesheet.matchAll(/[{;]([a-z][a-z-]*):([^;{}]*)(?=[;}])/g)) {
    const feature = css.properties[name];
    if (feature && !isSupported(feature)) lacking.add(name);
    else if (feature?.multiple_keywords && value.includes(" ") && !isSupported(feature.multiple_keywords))
      lacking.add(`${name}:${value}`);
  }
  return [...lacking];
}
