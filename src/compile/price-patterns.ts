// Starting `Intl` costs a page as much as all its other work, so a page carries the commonest price patterns of its own
// languages. A pattern belongs here only if every engine's Intl agrees with it, which test/engines/prices.test.js asks.
import { languageOf } from "../logic/locales.js";
import type { PricePattern, PricePatterns } from "../logic/money.js";
import type { Paywall } from "../model/paywall.js";

const EURO_AFTER: PricePattern = ["EUR", ",", "", "\u00a0€"];

export const PRICE_PATTERNS: PricePatterns = {
  "en-US": ["USD", ".", "$"],
  "en-CA": ["CAD", ".", "$"],
  "en-AU": ["AUD", ".", "$"],
  "en-GB": ["GBP", ".", "£"],
  "de-DE": EURO_AFTER,
  "es-ES": EURO_AFTER,
  "es-MX": ["MXN", ".", "$"],
  "fr-FR": EURO_AFTER,
  "it-IT": EURO_AFTER,
  "nl-NL": ["EUR", ",", "€\u00a0"],
  "pt-BR": ["BRL", ",", "R$\u00a0"],
};

const BY_LANGUAGE = Object.entries(PRICE_PATTERNS).map(([locale, pattern]) => ({
  language: languageOf(locale),
  locale,
  pattern,
}));

export function pricePatternsOf({ languages }: Paywall): PricePatterns {
  const spoken = languages.map(({ code }) => languageOf(code));
  const patterns: PricePatterns = {};
  for (const { language, locale, pattern } of BY_LANGUAGE) if (spoken.includes(language)) patterns[locale] = pattern;
  return patterns;
}
