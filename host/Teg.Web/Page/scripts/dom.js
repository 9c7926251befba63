/** @typedef {Node | string | number | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: Event) => unknown)>} Attributes */

/**
 * Strings become text nodes, never markup: this is what keeps users' text inert.
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      Reflect.set(element, name, value);
    } else if (value != null && value !== false) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  element.append(...nodes(children));
  return element;
}

/** @param {Child[]} children */
function nodes(children) {
  return children.filter((child) => child != null && child !== false).map((child) => (child instanceof Node ? child : new Text(String(child))));
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * Makes the parent's content equal to these children by changing only what differs,
 * so that focus, a half-made click and running animations outlive each refresh.
 * @param {Element} parent
 * @param {Child[]} children
 */
export function patch(parent, ...children) {
  const present = [...parent.childNodes];
  const wanted = nodes(children);
  wanted.forEach((node, index) => (present[index] ? morph(present[index], node) : parent.append(node)));
  present.slice(wanted.length).forEach((node) => node.remove());
}

/**
 * @param {ChildNode} present
 * @param {Node} wanted
 */
function morph(present, wanted) {
  // A differing data-key is another thing in the same place: a focused button must not turn into its neighbour.
  const alike = present instanceof Element && wanted instanceof Element && present.tagName === wanted.tagName
    && present.getAttribute("data-key") === wanted.getAttribute("data-key");
  if (!alike) {
    if (!present.isEqualNode(wanted)) {
      present.replaceWith(wanted);
    }
    return;
  }
  for (const name of new Set([...present.getAttributeNames(), ...wanted.getAttributeNames()])) {
    const value = wanted.getAttribute(name);
    if (value === null) {
      present.removeAttribute(name);
    } else if (value !== present.getAttribute(name)) {
      present.setAttribute(name, value);
    }
  }
  Reflect.set(present, "onclick", Reflect.get(wanted, "onclick"));
  patch(present, ...wanted.childNodes);
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}
