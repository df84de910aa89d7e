// Shows the part whose button the reader presses. A chart in it draws itself once it has a width.
for (const choice of document.querySelectorAll('.patina .alternatives')) {
  const buttons = choice.querySelectorAll(':scope > div > button');
  const parts = choice.querySelectorAll(':scope > section');
  buttons.forEach(pressed => pressed.addEventListener('click', () => buttons.forEach((button, i) => {
    button.setAttribute('aria-pressed', button === pressed);
    parts[i].hidden = button !== pressed;
  })));
}
