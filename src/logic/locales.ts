// Finding a page's language for the locale that a device reports.

/** Lower case with hyphens, without what platforms append: `de_DE@rg=atzzzz`, `de-DE-u-fw-mon`, `zh_TW_#Hant`. */
export const normalizeLocale = (code: string): string =>
  code
    .trim()
    .toLowerCase()
    .replace(/_/g, "-")
    .replace(/^([a-z]+)(-[a-z\d]+)?-*#([a-z]{4})\b.*/, "$1-$3$2")
    .replace(/(-*[@#.]|-[a-z]-).*/, "")
    .replace(/^iw\b/, "he")
    .replace(/^in\b/, "id");

export const languageOf = (code: string): string => code.split("-")[0] as string;

/** The index of the whole code, else of its language, else -1. `available` are normalized. */
export const matchStandard = (asked: string, available: string[]): number => {
  const code = normalizeLocale(asked);
  return available.indexOf(available.includes(code) ? code : languageOf(code));
};

/** The languages written in more than one script. Safari 13 has no `Intl.Locale` to ask. */
const LIKELY_SCRIPTS: [RegExp, string][] = [
  [/^zh-(tw|hk|mo)/, "hant"],
  [/^zh\b/, "hans"],
  [/^(pa-pk|uz-af|az-i[rq]|kk-cn)/, "arab"],
  [/^(sr-me|(uz|az|bs)\b)/, "latn"],
  [/^(sr|kk|mn)\b/, "cyrl"],
  [/^pa\b/, "guru"],
];

const scriptOf = (code: string): string | undefined =>
  (/^\w+-([a-z]{4})\b/.exec(code) || LIKELY_SCRIPTS.find(([pattern]) => pattern.test(code)) || [])[1];

export const matchBestFit = (asked: string, available: string[]): number => {
  const code = normalizeLocale(asked);
  const script = scriptOf(code);
  const kin = available.filter(
    (each) => languageOf(each) === languageOf(code) && (!script || (scriptOf(each) || script) === script),
  );
  const best = available.includes(code) ? code : kin.find((each) => !/-([a-z]{2}|\d{3})\b/.test(each)) || kin[0];
  return best ? available.indexOf(best) : matchStandard(code, available);
};

/** The `lang` operator: its arguments are a text in each of the page's languages, and null stands for the first. */
export const inLanguage =
  (scope: { language?: number }) =>
  (...texts: unknown[]): unknown =>
    texts[texts[scope.language as number] == null ? 0 : (scope.language as number)];
