// Publishing, versions and rollback.
import { z } from "zod";
import type { Data } from "../../logic/values.js";
import { publish, rollBack } from "../../service/publishing.js";
import { getPaywall, type PaywallSummary } from "../../store/paywalls.js";
import { found } from "../../store/refusal.js";
import type { Db, ProjectRow, VersionRow } from "../../store/tables.js";
import { findVersion, listVersions, type VersionSummary } from "../../store/versions.js";
import { fields } from "../input.js";
import { pageOf, paging } from "../paging.js";
import { type Exchange, isoTime, managed, pageUrl, type Route } from "../route.js";
import { presentPaywall } from "./paywalls.js";

type Call = Exchange & { project: ProjectRow; params: { paywall: string } };

const number = z.coerce.number().int().min(1).max(999_999_999);

const paywallOf = ({ service, project, params }: Call): Promise<PaywallSummary> =>
  getPaywall(service.db, project.id, params.paywall);

async function getVersion(db: Db, paywall: PaywallSummary, given: unknown): Promise<VersionRow> {
  const { data } = number.safeParse(given);
  return found(data === undefined ? undefined : await findVersion(db, paywall.id, data), "version");
}

const present = (call: Call, paywall: PaywallSummary, version: VersionSummary): Data => ({
  version: version.number,
  url: pageUrl(call, paywall.project_id, paywall.slug, version.number),
  sourceHash: version.source_hash,
  rollbackOf: version.rollback_of,
  createdAt: isoTime(version.created_at),
});

function presentRelease(call: Call, paywall: PaywallSummary, version: VersionSummary): Data {
  const live = presentPaywall(call, { ...paywall, version: version.number, updated_at: version.created_at });
  return { ...live, ...present(call, paywall, version), liveUrl: live.url };
}

export const versionRoutes: Route[] = [
  managed({
    method: "post",
    path: "/paywalls/:paywall/publish",
    summary: "Publish the draft as a new version; a stale If-Match is a 409",
    reply: "The paywall, with `url` for this version and `liveUrl` for whichever is live.",
    async handle(call) {
      const paywall = await paywallOf(call);
      const { version, warnings } = await publish(call.service, paywall, call.request.get("If-Match"));
      return { ...presentRelease(call, paywall, version), warnings };
    },
  }),
  managed({
    method: "post",
    path: "/paywalls/:paywall/rollback",
    summary: "Publish an earlier version again, as a new one",
    body: fields({ version: z.int().min(1).max(999_999_999) }),
    reply: "As for publishing.",
    async handle(call) {
      const paywall = await paywallOf(call);
      return presentRelease(call, paywall, await rollBack(call.service, paywall, call.body.version));
    },
  }),
  managed({
    method: "get",
    path: "/paywalls/:paywall/versions",
    summary: "List the versions, oldest first",
    query: paging,
    reply: "[{version, url, sourceHash, rollbackOf, createdAt}]",
    async handle(call) {
      const paywall = await paywallOf(call);
      const rows = await listVersions(
        call.service.db,
        paywall.id,
        number.safeParse(call.query.cursor).data ?? 0,
        call.query.limit + 1,
      );
      return pageOf(call, rows, (row) => row.number).map((row) => present(call, paywall, row));
    },
  }),
  managed({
    method: "get",
    path: "/paywalls/:paywall/versions/:version",
    summary: "One version",
    reply: "The version with its source as `schema`.",
    async handle(call) {
      const paywall = await paywallOf(call);
      const version = await getVersion(call.service.db, paywall, call.params.version);
      return { ...present(call, paywall, version), schema: JSON.parse(version.source) };
    },
  }),
];
