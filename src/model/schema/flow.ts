// The flow dialect: screens of renderers and widgets, with named actions and rules.
import { z } from "zod";
import { common, products } from "./document.js";
import { numberOrText, scalar } from "./values.js";

/** A renderer, a widget or a component: checked by its shape. */
export const node = z.unknown();

const flag = z.union([z.boolean(), z.string()], "Expected true, false or a formula.");
const binding = z.union([z.string(), z.number()], "Expected a string.");
const json = z.record(z.string(), z.unknown());

export const actionIds = z.array(z.string()).describe("Ids from `actions`, run in order.");

const edges = z.strictObject({
  all: numberOrText.optional(),
  top: numberOrText.optional(),
  bottom: numberOrText.optional(),
  left: numberOrText.optional(),
  right: numberOrText.optional(),
});
export type Edges = z.output<typeof edges>;

export const nodeStyle = z.strictObject({
  backgroundColor: z.string().optional(),
  textColor: z.string().optional(),
  padding: edges.optional(),
  margin: edges.optional(),
  cornerRadius: numberOrText.optional(),
});

const placed = {
  visible: flag.optional().describe("Shows only while this holds."),
  top: z.number().optional().describe("Inside a Stack: the distance from its edge."),
  bottom: z.number().optional(),
  left: z.number().optional(),
  right: z.number().optional(),
};

const axis = z.strictObject({
  ...placed,
  mainAxisAlignment: z.enum(["start", "center", "end", "spaceBetween", "spaceAround", "spaceEvenly"]).optional(),
  crossAxisAlignment: z.enum(["start", "center", "end", "stretch", "baseline"]).default("center"),
  mainAxisSize: z.enum(["max", "min"]).default("max"),
  spacing: numberOrText.default(12),
});

export const rendererAttributes = {
  Column: axis,
  Row: axis,
  Stack: z.strictObject({
    ...placed,
    alignment: z
      .enum([
        "topLeft",
        "topStart",
        "topCenter",
        "topRight",
        "topEnd",
        "centerLeft",
        "centerStart",
        "center",
        "centerRight",
        "centerEnd",
        "bottomLeft",
        "bottomStart",
        "bottomCenter",
        "bottomRight",
        "bottomEnd",
      ])
      .default("topStart"),
  }),
  Scrollable: z.strictObject({ ...placed, scrollDirection: z.enum(["vertical", "horizontal"]).default("vertical") }),
  Padding: z.strictObject({ ...placed, padding: edges }),
};

export const widgetAttributes = {
  Text: z.strictObject({
    ...placed,
    text: binding,
    fontSize: numberOrText.optional(),
    fontWeight: numberOrText.optional(),
    color: z.string().optional(),
    textAlign: z.enum(["left", "start", "center", "right", "end", "justify"]).optional(),
    maxLines: z.int().min(1).optional(),
  }),
  Button: z.strictObject({ ...placed, text: binding, enabled: flag.optional() }),
  Image: z.strictObject({
    ...placed,
    url: z.string(),
    alt: z.string().optional().describe("For screen readers."),
    fit: z.enum(["cover", "contain", "fill", "fitWidth", "fitHeight", "scaleDown", "none"]).default("contain"),
    width: numberOrText.optional(),
    height: numberOrText.optional(),
  }),
  TextField: z.strictObject({
    ...placed,
    placeholder: z.string().optional(),
    initialValue: binding.optional(),
    keyboardType: z.string().optional().describe("text, emailAddress, number, phone or url."),
    obscureText: flag.optional(),
    enabled: flag.optional(),
    value: z.unknown().optional().describe("Read-only: bind to widget.<id>.value."),
  }),
};

const names = <T extends object>(table: T) => z.enum(Object.keys(table) as [keyof T & string]);

export const events = z.object({
  onClickActionIds: actionIds.optional(),
  onValueChangedActionIds: actionIds.optional(),
});

const envelope = {
  id: z.string().min(1).max(200).optional(),
  attributes: json.optional(),
  style: nodeStyle.optional(),
  ...events.shape,
};

export const renderer = z.strictObject({
  ...envelope,
  type: z.enum(["Renderer"]).optional(),
  rendererType: names(rendererAttributes),
  children: z.array(node).optional(),
  child: node.optional().describe("The one child of a Scrollable or a Padding."),
});

export const widget = z.strictObject({
  ...envelope,
  type: z.enum(["Widget"]).optional(),
  widgetType: names(widgetAttributes),
});

const outcomes = { onSuccessActionIds: actionIds.optional(), onFailureActionIds: actionIds.optional() };

export const actionAttributes = {
  Navigate: z.strictObject({
    targetScreenId: z.string(),
    transitionType: z.enum(["default", "none", "fade", "slide_left", "slide_right"]).default("default"),
    clearHistory: z.boolean().default(false),
    screenData: z.union([json, z.string()], "Expected an object, or a binding to one.").optional(),
  }),
  ShowAlert: z.strictObject({ title: z.string().optional(), message: z.string(), buttonText: z.string().optional() }),
  UpdateWidgetState: z.strictObject({ targetWidgetId: z.string(), newState: z.record(z.string(), scalar) }),
  SetData: z.strictObject({
    scope: z.enum(["screen", "global"]).default("screen"),
    key: z.string().min(1).max(200),
    value: z.unknown().optional(),
  }),
  Back: z.strictObject({}),
  Purchase: z.strictObject({
    product: z.string().optional().describe('A slot, or "selected" (default).'),
    ...outcomes,
  }),
  Restore: z.strictObject(outcomes),
  Close: z.strictObject({}),
  OpenUrl: z.strictObject({ url: z.string() }),
  Custom: z.strictObject({ value: binding }),
};

export const flowAction = z.strictObject({
  id: z.string().optional(),
  type: z.enum(["Action"]).optional(),
  actionType: names(actionAttributes),
  attributes: json.optional(),
});

const rule = z.strictObject({
  id: z.string().optional(),
  type: z.enum(["Rule"]).optional(),
  trigger: z
    .strictObject({ listenTo: z.array(z.string()) })
    .optional()
    .describe("By default, the fields of the condition."),
  condition: flag.default(true),
  actionIds,
});

const screen = z.strictObject({
  id: z.string().optional(),
  type: z.enum(["Screen"]).optional(),
  backgroundColor: z.string().optional(),
  appBar: node.optional(),
  body: node,
  bottomNavBar: node.optional(),
  onLoadActions: actionIds.optional(),
  persistentData: json.optional().describe("The screen's own state.screenData."),
});

export const flowDocument = z.strictObject({
  ...common,
  specVersion: z.string().optional(),
  specId: z.string().optional(),
  name: z.string().optional().describe("The page's title."),
  version: numberOrText.optional(),
  createdAt: z.string().optional(),
  entryPoint: z.string().describe("The id of the first screen."),
  globalData: json.optional().describe("The first values of state.globalData."),
  products: products.optional(),
  screens: z.record(z.string(), screen),
  actions: z.record(z.string(), flowAction).optional(),
  rules: z.record(z.string(), rule).optional(),
});
