// A label may wrap its control and a message. Its name is then its first piece of text.
const names = (label) => {
  const texts = document.createTreeWalker(label, NodeFilter.SHOW_TEXT);
  while (texts.nextNode() && !texts.currentNode.data.trim());
  return [label.textContent, texts.currentNode.textContent].map((text) => text.trim());
};
const wanted = arguments[0];
const byLabel = [...document.querySelectorAll("label")].filter((l) => names(l).includes(wanted));
const byAria = [...document.querySelectorAll("[aria-label]")].filter((el) => el.ariaLabel === wanted);
return [...byLabel.map((label) => label.control), ...byAria].find((el) => el?.checkVisibility());
