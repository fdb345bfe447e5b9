import type { View } from "../context.js";

export const customView: View<"custom_view"> = {
  render: (component, page) => (
    <div
      data-view={component.props.view_name}
      {...page.root(component, "", { view: component.props.custom_data ?? {} })}
    />
  ),
};
