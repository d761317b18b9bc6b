import "./product.css";

export const Swatch = ({ colour }: { colour?: string }) =>
  colour ? (
    <span className="file-colour" style={{ background: colour }} title={`Its colour in the file: ${colour}`} />
  ) : null;
