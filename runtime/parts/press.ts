// Enter and Space on a stack that acts as a button.
export default (): void =>
  addEventListener("keydown", (event) => {
    const target = event.target as HTMLElement;
    if (!/^(Enter| )$/.test(event.key) || !target.matches("[role=button]")) return;
    event.preventDefault();
    target.click();
  });
