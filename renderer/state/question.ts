import { create } from "zustand";

export interface Question<Choice extends string = string> {
  /** Names the dialog. */
  topic: string;
  title: string;
  text: string;
  /** The first is the safe one, which Enter takes. */
  choices: Choice[];
}

export const useQuestion = create<{ open?: Question & { answer(choice?: string): void } }>(() => ({}));

/** Undefined if the user closes the question, or a newer one takes its place. */
export function askUser<Choice extends string>(question: Question<Choice>): Promise<Choice | undefined> {
  useQuestion.getState().open?.answer();
  return new Promise((resolve) => {
    function answer(given?: string) {
      useQuestion.setState({ open: undefined });
      resolve(question.choices.find((choice) => choice === given));
    }
    useQuestion.setState({ open: { ...question, answer } });
  });
}
