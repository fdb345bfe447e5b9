// The two directions of the host protocol, over each transport.
import { type Data, lookup } from "../src/logic/values.js";

type Post = (message: Data) => unknown;
type WebKit = { messageHandlers?: { noCodesMessageHandler?: { postMessage: Post } } } | undefined;

/** Undefined in a plain browser tab. */
export const findHost = (): Post | undefined => {
  const webkit = window.webkit as WebKit;
  const ios = webkit && webkit.messageHandlers && webkit.messageHandlers.noCodesMessageHandler;
  const channel = window.NoCodesMessageHandler || window.ReactNativeWebView;
  if (ios) return (message) => ios.postMessage(message);
  if (channel)
    return (message) =>
      channel["jsMessageReceived" in channel ? "jsMessageReceived" : "postMessage"](JSON.stringify(message));
  if (parent !== window) return (message) => parent.postMessage(message, "*");
};

const unwrap = (detail: unknown): unknown => lookup(detail, "data") || detail;

/** An app dispatches an event; a framing page posts a message. Either way the payload may come inside `data`. */
export const listen = (name: string, handle: (data: unknown) => unknown): void => {
  addEventListener(name, (event) => handle(unwrap((event as CustomEvent).detail)));
  addEventListener(
    "message",
    (event) => event.source === parent && lookup(event.data, "eventType") === name && handle(unwrap(event.data.data)),
  );
};
