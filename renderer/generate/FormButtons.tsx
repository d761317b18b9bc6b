import { closeDialog } from "./store";

export function FormButtons({ form, busy }: { form: string; busy?: boolean }) {
  return (
    <>
      <button type="submit" form={form} className="button primary" disabled={busy}>
        Export…
      </button>
      <button type="button" className="button" onClick={closeDialog}>
        Cancel
      </button>
    </>
  );
}
