// All of the Construct menu. It loads when the menu is first opened, or a profile is first shown.
export { constructForm } from './form.js';
export { constructItems } from './items.js';
export { profileEditor } from './profile.js';
