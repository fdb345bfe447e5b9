// paywall publish
import { Client } from "./client.js";
import { readAll } from "./documents.js";

export interface PublishFlags {
  url: string;
  dryRun?: boolean;
  force?: boolean;
  baseUrl?: string;
}

export async function publish(paths: string[], { url, dryRun, force, baseUrl }: PublishFlags): Promise<void> {
  const client = new Client(url);
  // Every document is checked before the first is sent.
  for (const named of readAll(paths, baseUrl)) {
    const outcome = await client.publish(named, { dryRun, force });
    console.log(
      `${outcome.slug}: ${outcome.status}${outcome.version ? `, version ${outcome.version}` : ""}  ${outcome.url}`,
    );
  }
}
