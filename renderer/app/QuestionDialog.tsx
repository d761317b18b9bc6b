import { useQuestion } from "../state/question";
import { Dialog } from "../ui/Dialog";

export function QuestionDialog() {
  const { open } = useQuestion();
  if (!open) return null;
  const { topic, title, text, choices, answer } = open;
  const buttons = choices.map((choice, index) => (
    <button key={choice} type="button" className={index ? "button" : "button primary"} onClick={() => answer(choice)}>
      {choice}
    </button>
  ));
  return (
    <Dialog className="question" label={topic} title={title} actions={buttons} onClose={() => answer()}>
      <p className="dialog-body faint">{text}</p>
    </Dialog>
  );
}
