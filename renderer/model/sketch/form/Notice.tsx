import { Info, X } from "lucide-react";
import { ToolButton } from "../../../ui/buttons";
import { useSketcher } from "../state/store";

/** What an import did, and what it left out. */
export function Notice() {
  const notice = useSketcher((state) => state.notice);
  return (
    notice && (
      <div className="sketch-notice" role="note">
        <Info />
        <div className="grow">
          {notice.map((sentence) => (
            <p key={sentence}>{sentence}</p>
          ))}
        </div>
        <ToolButton label="Close the note" icon={X} run={() => useSketcher.setState({ notice: undefined })} />
      </div>
    )
  );
}
