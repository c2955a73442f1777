// Does to a page what a browser's translator does: each text node is swapped for one inside <font> elements.
const PASSED_OVER = "font, script, style, svg, math, option, textarea";

function translate() {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) texts.push(walker.currentNode);
  for (const text of texts.filter((each) => !each.parentElement.closest(PASSED_OVER))) {
    const outer = document.createElement("font");
    outer.appendChild(document.createElement("font")).append(text.data);
    text.replaceWith(outer);
  }
}

translate();
new MutationObserver(translate).observe(document.body, { subtree: true, childList: true });
