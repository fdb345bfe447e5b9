// Published pages, from a cache that is bounded in bytes. A version never changes, so nothing here goes stale.
import { LRUCache } from "lru-cache";
import { compile } from "../compile/index.js";
import { matchBestFit, matchStandard } from "../logic/locales.js";
import type { Db } from "../store/tables.js";
import { addPage, findPage, findVersion, type Page, type PageKey } from "../store/versions.js";
import { compress, type PageInfo } from "./release.js";
import { singleFlight } from "./single-flight.js";

export interface Published extends Page {
  info: PageInfo;
}

const ENTRY_OVERHEAD = 1000;

const nameOf = ({ paywall_id, number, locale }: PageKey): string => `${paywall_id}/${number}/${locale}`;

export class Pages {
  private readonly db: Db;
  private readonly cache: LRUCache<string, Published>;
  private readonly once = singleFlight<Published | undefined>();

  constructor(db: Db, maxBytes: number) {
    this.db = db;
    this.cache = new LRUCache({
      maxSize: Math.ceil(maxBytes),
      sizeCalculation: (page) => page.html.length + page.gzip.length + page.brotli.length + ENTRY_OVERHEAD,
    });
  }

  get bytes(): number {
    return this.cache.calculatedSize;
  }

  cached(paywall_id: string, number: number): Published | undefined {
    return this.cache.get(nameOf({ paywall_id, number, locale: "" }));
  }

  remember(key: PageKey, page: Page, info: string): Published {
    const published = { ...page, info: JSON.parse(info) };
    this.cache.set(nameOf(key), published);
    return published;
  }

  /** A one-language page is compiled when it is first asked for, and then stored like any other. */
  private async load(key: PageKey): Promise<Published | undefined> {
    let stored = await findPage(this.db, key);
    const version = !stored && key.locale ? await findVersion(this.db, key.paywall_id, key.number) : undefined;
    if (version) {
      await addPage(this.db, key, await compress(compile(version.source, { locale: key.locale }).html));
      stored = await findPage(this.db, key);
    }
    return stored && this.remember(key, stored, stored.info);
  }

  private async find(key: PageKey): Promise<Published | undefined> {
    return this.cache.get(nameOf(key)) ?? this.once(nameOf(key), () => this.load(key));
  }

  async get(paywall_id: string, number: number, locale?: string): Promise<Published | undefined> {
    const whole = await this.find({ paywall_id, number, locale: "" });
    if (!whole || !locale || whole.info.locales.length < 2) return whole;
    const { locales, matching } = whole.info;
    const index = (matching === "best_fit" ? matchBestFit : matchStandard)(locale, locales);
    return this.find({ paywall_id, number, locale: locales[Math.max(0, index)] as string });
  }
}
