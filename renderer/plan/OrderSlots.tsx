import { lazy } from "react";
import { CommandButton } from "../ui/buttons";
import { Guarded } from "../ui/Guarded";
import { quoteAll, useOrder } from "./order";

const OrderDialog = lazy(() => import("./OrderDialog"));

export const OrderButton = () => <CommandButton command={quoteAll} labelled />;

export function OpenOrder() {
  const isOpen = useOrder((order) => order.isOpen);
  return <Guarded showing={isOpen}>{isOpen && <OrderDialog />}</Guarded>;
}
