// The next step, for our own interface and for a page that builds its own.

import { Tag } from 'lucide';
import { CodedError } from '../coded-error.js';
import { withItem } from '../project/edits.js';
import type { Measurement } from '../project/types.js';
import type { LengthUnit } from '../units/units.js';
import type { Feedback, ProjectEditing } from './interfaces.js';
import type { ToolAction } from './tools/controls.js';
import type { Tool } from './tools/tool.js';

/** What the user should do next, in their language. */
export interface Prompt {
  text: string;
  /** A live figure that the text goes with, such as the distance to go. */
  figure?: string;
  /** The line of text that the tool waits for. Pass it to `answer()`. */
  input: PromptInput | null;
  actions: PromptAction[];
}

/** The field of a prompt. */
export interface PromptInput {
  /** What is asked for, such as `length`, `position` or `name`. */
  name: string;
  label: string;
  placeholder: string;
  /** What the field starts with. */
  value?: string;
  /** Answers to suggest. */
  options?: string[];
  /** Of a number that is typed without a unit. */
  unit?: LengthUnit;
}

/** A button of a prompt. */
export interface PromptAction {
  label: string;
  /** It is the usual way on. */
  primary: boolean;
  /** Present if it needs a file: the types, as for `<input accept>`. */
  accept?: string;
  /** Presses it. Rejects with the code `not-asked` if the prompt no longer has it. */
  run(file?: File): Promise<void>;
}

interface PromptHost extends ProjectEditing, Feedback {
  readonly tool: Tool;
  readonly toolActions: ToolAction[];
  readonly hasToolInHand: boolean;
  readonly nameable?: Measurement;
  readonly naming?: Measurement;
  setNaming(isOn: boolean): void;
}

type Step = Pick<Tool, 'prompt' | 'input' | 'actions'>;

/** The name is kept as it is typed, so that a click on the next room loses nothing. */
function namingStep(host: PromptHost, { id, name }: Measurement): Step {
  const { t } = host.i18n;
  const rename = (text: string): unknown =>
    host.edit(withItem(host.sheet, 'measurements', { ...host.shape(id)!, name: text.trim() }), `name ${id}`);
  const label = t('measurement.name');
  const input = { name: 'name', label, placeholder: label, value: name, onType: rename } as const;
  return {
    prompt: t('naming.prompt'),
    input: { ...input, answer: () => host.setNaming(false) },
    actions: [],
  };
}

function toolStep(host: PromptHost): Step {
  const { prompt: text, input } = host.tool;
  const actions = host.toolActions;
  if (!host.nameable || !host.hasToolInHand) return { prompt: text, input, actions };
  const label = host.i18n.t('naming.action');
  return {
    prompt: text,
    input,
    actions: [{ label, icon: Tag, run: () => host.setNaming(true) }, ...actions],
  };
}

export const stepOf = (host: PromptHost): Step =>
  host.naming ? namingStep(host, host.naming) : toolStep(host);

/** A page keeps a prompt for as long as it reads the same, so the button is looked up when it is pressed. */
async function press(host: PromptHost, label: string, file?: File): Promise<void> {
  const action = stepOf(host).actions.find((one) => one.label === label);
  if (!action) throw new CodedError('not-asked', `The prompt no longer offers "${label}". Read it again.`);
  await action.run(file);
}

export function promptOf(host: PromptHost): Prompt {
  const { prompt: text, input, actions } = stepOf(host);
  const { readout } = host.tool.display;
  return {
    text,
    ...(readout && { figure: readout.text }),
    input: input
      ? {
          name: input.name,
          label: input.label,
          placeholder: input.placeholder,
          value: input.value,
          options: input.options?.slice(),
          unit: input.unit?.value,
        }
      : null,
    actions: actions.map(({ label, primary = false, accept }) => ({
      label,
      primary,
      accept,
      run: (file) => press(host, label, file),
    })),
  };
}

export async function answerPrompt(host: PromptHost, text: string): Promise<void> {
  const { input } = stepOf(host);
  if (!input) throw new CodedError('not-asked', 'The prompt asks for no text now. See `prompt.input`.');
  try {
    input.onType?.(text);
    await input.answer(text);
  } catch (cause) {
    // The page shows this message to its user.
    const error = cause as CodedError;
    throw new CodedError(error.code ?? 'failed', host.i18n.explain('error', error), { cause });
  }
}
