// Preview links: signed, so that no server has to remember them, and good for a day.
import { createHmac, timingSafeEqual } from "node:crypto";
import { compile } from "../../compile/index.js";
import { DAY, type Service } from "../../service/service.js";
import { getDraft } from "../../store/paywalls.js";
import { projectBy } from "../../store/projects.js";
import { Refusal } from "../../store/refusal.js";
import type { ProjectRow } from "../../store/tables.js";
import { SANDBOX } from "../delivery.js";
import { type Exchange, originOf, type Route, route } from "../route.js";

const HOUR = 3_600_000;

const sign = (project: ProjectRow, claim: string): string =>
  createHmac("sha256", project.secret).update(claim).digest("hex").slice(0, 40);

/** Without a paywall, the link shows all of the project's drafts. It stays the same for an hour. */
export function previewUrl(origin: Exchange | string, project: ProjectRow, paywallId = "all"): string {
  const claim = `${project.id}~${paywallId}~${Math.ceil((Date.now() + DAY) / HOUR)}`;
  return `${typeof origin === "string" ? origin : originOf(origin)}/preview/${claim}~${sign(project, claim)}`;
}

async function readLink({ db }: Service, link: string): Promise<{ project: ProjectRow; paywallId?: string }> {
  const [, claim = "", id = "", paywallId, hour, signature = ""] =
    /^(([^~]+)~(\w+)~(\d+))~([\da-f]{40})$/.exec(link) ?? [];
  const project = id ? await projectBy(db, "id", id) : undefined;
  if (
    !project ||
    !timingSafeEqual(Buffer.from(signature), Buffer.from(sign(project, claim))) ||
    Number(hour) * HOUR < Date.now()
  ) {
    throw new Refusal(404, "This preview link is not valid, or has expired. Get the paywall again for a new one.");
  }
  return { project, paywallId: paywallId === "all" ? undefined : paywallId };
}

export const previewRoutes: Route[] = [
  route({
    method: "get",
    path: "/preview/:link",
    key: "none",
    summary: "A draft's page",
    reply: "HTML.",
    async handle({ service, params, response }) {
      const { paywallId = "" } = await readLink(service, params.link);
      const { html } = compile((await getDraft(service.db, paywallId)).draft);
      response.set("Content-Security-Policy", SANDBOX).type("html").send(html);
    },
  }),
];
