import logo from "../../assets/icons/facetree.svg";

export const Brand = () => (
  <span className="brand">
    <img src={logo} alt="" />
    Facetree
  </span>
);
