// The words that the page itself supplies. A name in braces is filled in where the word is used.
// All but the English ones are model-translated. A document overrides any of them as `ui.<word>`.
import { languageOf, matchBestFit } from "../logic/locales.js";
import type { PeriodTable, UnitWords } from "../logic/periods.js";
import { UNITS, type Unit } from "../logic/prices.js";

export const WORDS = [
  "close",
  "retry",
  "unavailable",
  "plans",
  "save",
  "trial",
  "intro",
  "free",
  "lifetime",
  "ok",
  "terms",
  "privacy",
] as const;
export type Word = (typeof WORDS)[number];

// Where a preposition would need the period in another grammatical case, `intro` is a label with a colon instead.
const ROWS: Record<string, string> = {
  en: "Close|Retry|Prices are unavailable|Plans|Save {percent}%|{period} free|{price} for {period}|Free|lifetime|OK|Terms|Privacy",
  ar: "إغلاق|إعادة المحاولة|الأسعار غير متاحة|الخطط|وفّر {percent}٪|{period} مجانًا|{period}: {price}|مجانًا|مدى الحياة|حسنًا|الشروط|الخصوصية",
  ca: "Tanca|Torna-ho a provar|Els preus no estan disponibles|Plans|Estalvia un {percent} %|{period} gratis|{price} durant {period}|Gratis|per sempre|D'acord|Condicions|Privadesa",
  cs: "Zavřít|Zkusit znovu|Ceny nejsou k dispozici|Tarify|Ušetřete {percent} %|{period} zdarma|{period}: {price}|Zdarma|napořád|OK|Podmínky|Soukromí",
  da: "Luk|Prøv igen|Priserne er ikke tilgængelige|Abonnementer|Spar {percent} %|{period} gratis|{price} i {period}|Gratis|livstid|OK|Vilkår|Privatliv",
  de: "Schließen|Erneut versuchen|Preise sind nicht verfügbar|Tarife|{percent} % sparen|{period} kostenlos|{price} für {period}|Kostenlos|lebenslang|OK|Bedingungen|Datenschutz",
  el: "Κλείσιμο|Δοκιμή ξανά|Οι τιμές δεν είναι διαθέσιμες|Προγράμματα|Έκπτωση {percent}%|{period} δωρεάν|{period}: {price}|Δωρεάν|για πάντα|OK|Όροι|Απόρρητο",
  es: "Cerrar|Reintentar|Los precios no están disponibles|Planes|Ahorra un {percent} %|{period} gratis|{price} durante {period}|Gratis|de por vida|Aceptar|Términos|Privacidad",
  fi: "Sulje|Yritä uudelleen|Hinnat eivät ole saatavilla|Tilaukset|Säästä {percent} %|{period} ilmaiseksi|{period}: {price}|Ilmainen|elinikäinen|OK|Ehdot|Tietosuoja",
  fr: "Fermer|Réessayer|Les prix sont indisponibles|Formules|Économisez {percent} %|Essai gratuit de {period}|{price} pendant {period}|Gratuit|à vie|OK|Conditions|Confidentialité",
  he: "סגירה|ניסיון חוזר|המחירים אינם זמינים|מסלולים|חיסכון של {percent}%|{period} בחינם|{price} למשך {period}|חינם|לכל החיים|אישור|תנאים|פרטיות",
  hi: "बंद करें|फिर से कोशिश करें|कीमतें उपलब्ध नहीं हैं|प्लान|{percent}% बचाएँ|{period} मुफ़्त|{period} के लिए {price}|मुफ़्त|आजीवन|ठीक है|शर्तें|निजता",
  hr: "Zatvori|Pokušaj ponovno|Cijene nisu dostupne|Paketi|Uštedite {percent} %|{period} besplatno|{period}: {price}|Besplatno|doživotno|U redu|Uvjeti|Privatnost",
  hu: "Bezárás|Újra|Az árak nem érhetők el|Csomagok|{percent}% megtakarítás|{period} ingyen|{period}: {price}|Ingyenes|örökös|OK|Feltételek|Adatvédelem",
  id: "Tutup|Coba lagi|Harga tidak tersedia|Paket|Hemat {percent}%|Gratis {period}|{price} selama {period}|Gratis|seumur hidup|Oke|Ketentuan|Privasi",
  it: "Chiudi|Riprova|I prezzi non sono disponibili|Piani|Risparmia {percent}%|{period} gratis|{price} per {period}|Gratis|a vita|OK|Termini|Privacy",
  ja: "閉じる|再試行|価格を取得できません|プラン|{percent}%お得|{period}無料|{period}は{price}|無料|買い切り|OK|利用規約|プライバシー",
  ko: "닫기|다시 시도|가격을 불러올 수 없습니다|요금제|{percent}% 할인|{period} 무료|{period} 동안 {price}|무료|평생|확인|이용약관|개인정보 처리방침",
  ms: "Tutup|Cuba lagi|Harga tidak tersedia|Pelan|Jimat {percent}%|Percuma {period}|{price} selama {period}|Percuma|seumur hidup|OK|Terma|Privasi",
  nb: "Lukk|Prøv igjen|Prisene er ikke tilgjengelige|Abonnementer|Spar {percent} %|{period} gratis|{price} i {period}|Gratis|livstid|OK|Vilkår|Personvern",
  nl: "Sluiten|Opnieuw proberen|Prijzen zijn niet beschikbaar|Abonnementen|Bespaar {percent}%|{period} gratis|{price} voor {period}|Gratis|levenslang|OK|Voorwaarden|Privacy",
  pl: "Zamknij|Spróbuj ponownie|Ceny są niedostępne|Plany|Oszczędź {percent}%|{period} za darmo|{period}: {price}|Za darmo|na zawsze|OK|Warunki|Prywatność",
  pt: "Fechar|Tentar novamente|Os preços estão indisponíveis|Planos|Economize {percent}%|{period} grátis|{price} por {period}|Grátis|vitalício|OK|Termos|Privacidade",
  ro: "Închide|Reîncearcă|Prețurile nu sunt disponibile|Planuri|Economisești {percent}%|{period} gratuit|{price} pentru {period}|Gratuit|pe viață|OK|Termeni|Confidențialitate",
  ru: "Закрыть|Повторить|Цены недоступны|Тарифы|Экономия {percent} %|{period} бесплатно|{period}: {price}|Бесплатно|навсегда|ОК|Условия|Конфиденциальность",
  sk: "Zavrieť|Skúsiť znova|Ceny nie sú k dispozícii|Plány|Ušetrite {percent} %|{period} zadarmo|{period}: {price}|Zadarmo|navždy|OK|Podmienky|Súkromie",
  sv: "Stäng|Försök igen|Priserna är inte tillgängliga|Abonnemang|Spara {percent} %|{period} gratis|{price} i {period}|Gratis|livstid|OK|Villkor|Integritet",
  th: "ปิด|ลองอีกครั้ง|ไม่สามารถแสดงราคาได้|แพ็กเกจ|ประหยัด {percent}%|ฟรี {period}|{price} เป็นเวลา {period}|ฟรี|ตลอดชีพ|ตกลง|ข้อกำหนด|ความเป็นส่วนตัว",
  tr: "Kapat|Tekrar dene|Fiyatlar alınamıyor|Planlar|%{percent} tasarruf|{period} ücretsiz|{period} boyunca {price}|Ücretsiz|ömür boyu|Tamam|Koşullar|Gizlilik",
  uk: "Закрити|Повторити|Ціни недоступні|Тарифи|Економія {percent}%|{period} безкоштовно|{period}: {price}|Безкоштовно|назавжди|Гаразд|Умови|Конфіденційність",
  vi: "Đóng|Thử lại|Hiện không có giá|Các gói|Tiết kiệm {percent}%|Miễn phí {period}|{price} trong {period}|Miễn phí|trọn đời|OK|Điều khoản|Quyền riêng tư",
  zh: "关闭|重试|暂时无法获取价格|方案|节省{percent}%|免费试用{period}|前{period}{price}|免费|终身|好|条款|隐私",
  "zh-hant":
    "關閉|重試|暫時無法取得價格|方案|節省{percent}%|免費試用{period}|前{period}{price}|免費|終身|好|條款|隱私權",
};

const CODES = Object.keys(ROWS);
const TABLES = new Map(
  Object.entries(ROWS).map(([code, row]) => [
    code,
    Object.fromEntries(row.split("|").map((text, i) => [WORDS[i], text])) as Record<Word, string>,
  ]),
);

/** The blanks that each word may hold. */
export const BLANKS: Partial<Record<Word, string[]>> = {
  save: ["percent"],
  trial: ["period"],
  intro: ["price", "period"],
};

/** Undefined for a language that has none. */
export const builtInWords = (code: string): Readonly<Record<Word, string>> | undefined =>
  TABLES.get(code) ?? TABLES.get(CODES[matchBestFit(code.replace(/^no\b/, "nb"), CODES)] ?? "");

const ENGLISH_SHORT: Partial<Record<Unit, string>> = { week: "wk", month: "mo", year: "yr" };

/** Enough counts to meet each plural category of each language that a period can have. */
const SAMPLE_COUNTS = [1, 2, 3, 4, 5, 6, 7, 10, 11, 12, 20, 21, 100];

function unitWords(locale: string, unit: Unit): UnitWords {
  const format = new Intl.NumberFormat(locale, { style: "unit", unit, unitDisplay: "long", numberingSystem: "latn" });
  const plurals = new Intl.PluralRules(locale);
  const patterns: Partial<UnitWords> = {};
  for (const count of SAMPLE_COUNTS) {
    patterns[plurals.select(count)] ??= format
      .formatToParts(count)
      .map((part) => (part.type === "integer" ? "#" : part.value))
      .join("");
  }
  const name =
    new Intl.DisplayNames(locale, { type: "dateTimeField" }).of(unit === "week" ? "weekOfYear" : unit) ?? unit;
  return {
    ...patterns,
    other: patterns.other ?? patterns.many ?? "#",
    // Arabic names these with the article, which a rate does not take.
    name: languageOf(locale) === "ar" ? name.replace(/^ال/, "") : name,
    short: languageOf(locale) === "en" ? ENGLISH_SHORT[unit] : undefined,
  };
}

const known = new Map<string, PeriodTable["units"]>();

/** Periods with their plurals, from `Intl`'s data. English where it has none, so that the machine's own locale never shows. */
export function builtInUnits(code: string): Pick<PeriodTable, "locale" | "units"> {
  const locale = Intl.NumberFormat.supportedLocalesOf(code).length ? code : "en";
  if (known.size > 1000) known.clear();
  if (!known.has(locale))
    known.set(locale, Object.fromEntries(UNITS.map((unit) => [unit, unitWords(locale, unit)])) as PeriodTable["units"]);
  return { locale, units: known.get(locale) as PeriodTable["units"] };
}
