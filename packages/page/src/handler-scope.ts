// A handler in an attribute looks for a name on its element, then on that element's form, then on the document, and
// only then among the globals. These are the names that old pages leave unqualified there.

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

const ON_ELEMENT = words(`
  accessKey addEventListener after animate append appendChild attributes before blur childElementCount childNodes
  children classList className click clientHeight clientLeft clientTop clientWidth cloneNode closest contains
  contentEditable dataset dir dispatchEvent draggable firstChild firstElementChild focus getAttribute
  getBoundingClientRect getElementsByClassName getElementsByTagName hasAttribute hasChildNodes hidden id innerHTML
  innerText insertAdjacentHTML insertBefore lang lastChild lastElementChild matches nextElementSibling nextSibling
  nodeName nodeType nodeValue offsetHeight offsetLeft offsetParent offsetTop offsetWidth outerHTML ownerDocument
  parentElement parentNode prepend previousElementSibling previousSibling querySelector querySelectorAll remove
  removeAttribute removeChild removeEventListener replaceChild replaceChildren replaceWith requestFullscreen scroll
  scrollBy scrollHeight scrollIntoView scrollLeft scrollTo scrollTop scrollWidth setAttribute style tabIndex tagName
  textContent title toggleAttribute`);

const ON_DOCUMENT = words(`
  URL activeElement all anchors bgColor body clear close cookie createElement createTextNode documentElement domain
  embeds evaluate execCommand exitFullscreen fgColor forms getElementById getElementsByName getSelection hasFocus head
  images lastModified links open readyState referrer scripts styleSheets write writeln`);

const CONTROL = "checkValidity disabled form labels name reportValidity setCustomValidity type validity value";
const TEXT_FIELD = `${CONTROL} defaultValue maxLength placeholder readOnly required select selectionEnd selectionStart
  setSelectionRange`;
const ADDRESS = "download hash host hostname href pathname port protocol rel search target";
const MEDIA = "controls currentTime duration ended load loop muted pause paused play playbackRate src volume";
const FRAME = "contentDocument contentWindow name src";

const BY_ELEMENT = new Map(
  Object.entries({
    a: `${ADDRESS} name text type`,
    area: `${ADDRESS} alt coords`,
    audio: MEDIA,
    button: CONTROL,
    canvas: "getContext height toDataURL width",
    dialog: "returnValue show showModal",
    form: "action checkValidity elements length method name reportValidity requestSubmit reset submit target",
    frame: FRAME,
    iframe: `${FRAME} height width`,
    img: "alt border complete height name naturalHeight naturalWidth src srcset width",
    input: `${TEXT_FIELD} checked defaultChecked files max min size src step stepDown stepUp valueAsDate valueAsNumber`,
    label: "control form htmlFor",
    link: "as disabled href media rel sheet",
    option: "disabled form index label selected text value",
    output: `${CONTROL.replace("disabled", "")} defaultValue`,
    script: "src text",
    select: `${CONTROL} add item length multiple options selectedIndex selectedOptions size`,
    table: "deleteRow insertRow rows",
    td: "cellIndex colSpan height rowSpan width",
    textarea: `${TEXT_FIELD} cols rows`,
    tr: "cells deleteCell insertCell rowIndex",
    video: `${MEDIA} height poster width`,
  }).map(([element, names]) => [element, words(names)]),
);

/** The elements that belong to the form around them. */
export const FORM_MEMBERS = words("button fieldset img input object output select textarea");

/** Whether a handler of this element finds the name before it comes to the globals. */
export function isInHandlerScope(name: string, element: string, hasForm: boolean): boolean {
  const isOn = (holder: string): boolean => BY_ELEMENT.get(holder)?.has(name) ?? false;
  return ON_ELEMENT.has(name) || ON_DOCUMENT.has(name) || isOn(element) || (hasForm && isOn("form"));
}
