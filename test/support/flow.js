// Short ways to write a flow.
import { PRODUCTS, picker } from "./paywall.js";

export const widget = (widgetType, id, attributes, more) => ({ id, type: "Widget", widgetType, attributes, ...more });
export const label = (id, text, attributes) => widget("Text", id, { text, ...attributes });
export const press = (id, ...onClickActionIds) => widget("Button", id, { text: id }, { onClickActionIds });
export const renderer = (rendererType, children, attributes, id) => ({
  id,
  type: "Renderer",
  rendererType,
  attributes,
  children,
});
export const action = (actionType, attributes) => ({ type: "Action", actionType, attributes });
export const screen = (children, more) => ({ type: "Screen", body: renderer("Column", children), ...more });
export const flow = (children, more) => ({
  specVersion: "1.0.0",
  entryPoint: "main",
  screens: { main: screen(children) },
  ...more,
});

const emailRule = (condition, id) => ({
  type: "Rule",
  trigger: { listenTo: ["widget.email.value"] },
  condition,
  actionIds: [id],
});

export const signUp = {
  specVersion: "1.0.0",
  specId: "sign_up",
  version: 1,
  createdAt: "2026-01-01T00:00:00Z",
  entryPoint: "form",
  products: PRODUCTS,
  screens: {
    offer: screen(
      [label("hello", "For {{state.screenData.email}}, {{state.screenData.tone}}", { fontSize: 28 }), picker()],
      {
        persistentData: { tone: "warmly" },
        backgroundColor: "#FFF8E7",
        appBar: renderer("Row", [press("back", "back")]),
        bottomNavBar: renderer("Row", [press("help", "help"), press("buy", "buy")]),
      },
    ),
    form: screen([
      label("title", "Sign up", { fontSize: 28 }),
      widget("TextField", "email", { placeholder: "Email", keyboardType: "emailAddress" }),
      widget("Button", "submit", { text: "Continue", enabled: false }, { onClickActionIds: ["open"] }),
    ]),
  },
  actions: {
    enable: action("UpdateWidgetState", { targetWidgetId: "submit", newState: { enabled: true } }),
    disable: action("UpdateWidgetState", { targetWidgetId: "submit", newState: { enabled: false } }),
    open: action("Navigate", {
      targetScreenId: "offer",
      transitionType: "slide_left",
      screenData: { email: "{{widget.email.value}}" },
    }),
    back: action("Back"),
    help: action("ShowAlert", { title: "Help", message: "Ask {{widget.email.value}}" }),
    buy: action("Purchase", { product: "selected" }),
  },
  rules: {
    valid: emailRule("!isEmpty({{widget.email.value}}) && contains({{widget.email.value}}, '@')", "enable"),
    invalid: emailRule("!contains({{widget.email.value}}, '@')", "disable"),
  },
};
