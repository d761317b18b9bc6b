import { describe, expect, it } from "vitest";
import { MissingValueError } from "../machine";
import { printValue } from "../print";
import { readAll } from "../reader";
import { record } from "../values";
import { Program } from "./program";

/** The form stands on line 1, from column 16; the definitions follow from line 2. */
function run(form, definitions = "", functions = {}) {
  const program = new Program(readAll(`(defun main () ${form})\n${definitions}`, "f.lisp"), { functions });
  const { owner, value } = program.definedFunction("main");
  program.machine.context = { scale: 10 };
  return printValue(program.machine.evaluate(owner, value.call, []), 1000);
}

describe("forms give what Common Lisp gives", () => {
  it.each([
    ["(list (+) (+ 1 2 3) (- 4) (- 9 2 3) (* 2 3) (/ 4) (/ 9 2) (min 3 1 2) (max 1 2))", "(0 6 -4 4 6 0.25 4.5 1 2)"],
    ["(list (< 1 2 3) (< 1 3 2) (<= 1 1) (= 1 1.0) (/= 1 2 1) (zerop 0) (oddp -3))", "(T NIL T T NIL T T)"],
    ["(list (floor 7 2) (ceiling 1.2) (truncate -1.5) (round 2.5) (round 3.5) (round -2.5))", "(3 2 -1 2 4 -2)"],
    ["(list (mod -1 3) (rem -1 3) (expt 2 10) (sqrt 9) (log 8 2) (1+ 1) (abs -2))", "(2 -1 1024 3 3 2 2)"],
    ["(list (= (atan 1 1) (/ pi 4)) (acos 1.0000000000001))", "(T 0)"],
    ["(list (if 0 'a 'b) (if '() 'a 'b) (if nil 1) (when t 1 2) (unless t 1))", "(A B NIL 2 NIL)"],
    ["(list (and) (and 1 2) (and nil (/ 1 0)) (or) (or nil 3 (/ 1 0)) (not nil))", "(T 2 NIL NIL 3 T)"],
    ["(list (cond (nil 1) (2)) (cond ((> 1 2) 1) (t 2 3)) (cond))", "(2 3 NIL)"],
    ["(list (case 'b (a 1) ((b c) 2)) (case 5 (1 'x) (otherwise 'y)) (case 1 (2 3)))", "(2 Y NIL)"],
    ["(let ((a 1)) (list (let ((a 2) (b a)) b) (let* ((a 2) (b a)) b) a))", "(1 2 1)"],
    ["(let ((n 0) l) (dotimes (i 3) (incf n i) (push i l)) (decf n) (list n (pop l) l))", "(2 2 (1 0))"],
    ["(let (a b) (setq a 1 b (1+ a)) (setf a 5) (list a b))", "(5 2)"],
    ["(list (dolist (x '(1 2 3) 'none) (when (> x 1) (return x))) (dotimes (i 2 i)))", "(2 2)"],
    ["(dolist (x '(1 2)) (dolist (y '(3 4)) (return)) (mapcar (lambda (y) (return (+ x y))) '(7)))", "8"],
    ["(let ((n 0)) (mapcar (lambda (x) (incf n x)) '(1 2 3)) n)", "6"],
    ["(let (fs) (dolist (x '(1 2)) (let ((y x)) (push (lambda () (incf y)) fs))) (mapcar #'funcall fs))", "(3 2)"],
    ["(funcall (funcall (let ((a 1)) (lambda (b) (lambda (c) (list a b c)))) 2) 3)", "(1 2 3)"],
    ["(list (apply #'+ 1 '(2 3)) (funcall 'max 1 2) (funcall #'(lambda () 4)) (values 5 6))", "(6 2 4 5)"],
    [
      "(list (car nil) (cdr '(1)) (third '(1 2)) (nth 1 '(a b)) (last '(1 2)) (butlast '(1 2)))",
      "(NIL NIL NIL B (2) (1))",
    ],
    [
      "(list (cons 1 '(2)) (cons 1 2) (cdr (assoc 'b '((a . 1) (b . 2)))) (assoc 1 '((1 2))))",
      "((1 2) (1 . 2) 2 (1 2))",
    ],
    [
      "(list (append '(1) nil '(2 3)) (reverse '(1 2)) (subseq '(1 2 3) 1) (length \"abc\"))",
      "((1 2 3) (2 1) (2 3) 3)",
    ],
    ["(list (mapcar #'+ '(1 2 3) '(10 20)) (mapcan (lambda (x) (list x x)) '(1 2)))", "((11 22) (1 1 2 2))"],
    ["(list (remove-if #'evenp '(1 2 3)) (remove-if-not #'evenp '(1 2)) (remove 1 '(1 2 1)))", "((1 3) (2) (2))"],
    ["(list (find-if #'evenp '((1) (2)) :key #'car) (count-if #'oddp '(1 3)) (position 'b '(a b)))", "((2) 2 1)"],
    ["(list (position-if #'evenp '(1)) (member 2 '(1 2 3)) (member '(1) '((1))))", "(NIL (2 3) NIL)"],
    ["(member '(1) '((1)) :test #'equal)", "((1))"],
    ["(list (some #'car '(nil (7))) (every #'< '(1 2) '(2 3)) (notany #'oddp '(2)) (every #'oddp nil))", "(7 T T T)"],
    ["(list (reduce #'- '(9 2 3)) (reduce #'+ nil) (reduce #'max '((1)) :key #'car :initial-value 4))", "(4 0 4)"],
    ["(let ((l '((2 a) (1 b) (2 c)))) (list (sort l #'< :key #'car) (car l)))", "(((1 B) (2 A) (2 C)) (2 A))"],
    ["(list (remove-duplicates '(a b a)) (remove-duplicates '((1) (1)) :test #'equal))", "((B A) ((1)))"],
    ["(remove-duplicates '(1 1.01 3) :test (lambda (a b) (< (abs (- a b)) 0.1)))", "(1.01 3)"],
    ["(list (union '(1 2) '(2 3)) (intersection '(1 2) '(2 3)) (set-difference '(1 2) '(2)))", "((1 2 3) (2) (1))"],
    ["(list (eq 'a 'A) (eq nil (cdr '(1))) (eql '(1) '(1)) (equal '(1 (\"a\")) '(1 (\"a\"))))", "(T T NIL T)"],
    ['(format nil "~a ~s ~,2f~~ ~a" "x" "x" 1.234 \'(a "b"))', '"x \\"x\\" 1.23~ (A b)"'],
    [
      '(list (concatenate \'string "M" "4") (string-downcase \'ab) (search "b" "ab") (string= "a" "A"))',
      '("M4" "ab" 1 NIL)',
    ],
    [
      "(let ((r (record :a 1 :b '(2)))) (list (field r 'a) (field r :b) (field r 'c) (field nil 'a)))",
      "(1 (2) NIL NIL)",
    ],
    ["(list (field (list (record :a 1) (record :a 2)) 'a) (equal (record :a 1 :b 2) (record :b 2 :a 1)))", "((1 2) T)"],
  ])("%s", (form, result) => {
    expect(run(form)).toBe(result);
  });
});

describe("definitions", () => {
  it("take optional and rest parameters, docstrings and declarations", () => {
    const f = '(defun f (a &optional (b (* a 2)) c &rest d) "Doc." (declare (ignore c)) (list a b c d))';
    expect(run("(list (f 1) (f 1 nil 3 4 5) (apply #'f '(1 7)))", f)).toBe(
      "((1 2 NIL NIL) (1 NIL 3 (4 5)) (1 7 NIL NIL))",
    );
  });

  it("may recurse, and stand in any order", () => {
    const definitions = "(defconstant +n+ (f +m+)) (defparameter +m+ 5) (defun f (n) (if (= n 0) 1 (* n (f (1- n)))))";
    expect(run("+n+", definitions)).toBe("120");
    expect(run("(down 900)", "(defun down (n) (if (= n 0) 0 (1+ (down (1- n)))))")).toBe("900");
  });

  it("let the later one win, also over host functions", () => {
    const functions = { g: { arity: 0, call: () => "host" } };
    expect(run("(f)", "(defun g () 1) (defun f () (g)) (defun g () 2)", functions)).toBe("2");
  });

  it("call host functions with the context, and pass lists uncopied", () => {
    const vector = [1, 2, 3];
    const functions = {
      make: { arity: 0, call: () => record({ Vector: vector, closed: false }) },
      same: { arity: [1, 2], call: ([given], context) => given === vector && context.scale },
    };
    expect(run("(list (same (field (make) 'vector)) (same 1) (field (make) :closed))", "", functions)).toBe(
      "(10 NIL NIL)",
    );
  });

  it("draw the same random numbers in every run", () => {
    const form = "(mapcar (lambda (x) (random 1000)) '(1 2 3 4))";
    expect(run(form)).toBe(run(form));
    expect(new Set(run(form).match(/\d+/g)).size).toBe(4);
  });
});

describe("errors name their place", () => {
  it.each([
    ["(nope 1)", "", "f.lisp:1:17: unknown function nope in function main"],
    ["(if t 1 x)", "", "f.lisp:1:24: unknown variable x in function main"],
    ["(eval '(+ 1 2))", "", "unknown function eval"],
    ["(constructor)", "", "unknown function constructor"],
    ["(funcall 'constructor)", "", "expected a function, got CONSTRUCTOR"],
    ["(car 1 2)", "", "f.lisp:1:16: car takes 1 argument, not 2"],
    ["(funcall #'car)", "", "car takes 1 argument, not 0"],
    ["(setq pi 3)", "", "f.lisp:1:22: only a local variable can be assigned"],
    ["(1 2)", "", "f.lisp:1:17: expected the name of a function"],
    [
      "(f)",
      "(defun f () (+ 1 nil))",
      "f.lisp:2:13: +: expected a number, got NIL (in function f, called from function main",
    ],
    ["(/ 1 0)", "", "f.lisp:1:16: /: division by zero"],
    ["(sqrt -1)", "", "sqrt: the result is not a finite real number"],
    ["(sort '(1) #'< :kee 1)", "", "expected :key, got :KEE"],
    ["(funcall (dolist (x '(1)) (return (lambda () (return 1)))))", "", "its loop has already ended"],
    ["1", "(defconstant a b) (defconstant b a)", "a depends on itself"],
    ["1", "(print 1)", "f.lisp:2:1: expected (defun …)"],
    ["1", "(defun if () 1)", "if is part of the language"],
  ])("%s %s", (form, definitions, message) => {
    expect(() => run(form, definitions)).toThrow(message);
  });

  it("for a host function that throws", () => {
    const functions = { broken: { arity: 0, call: () => undefined.x } };
    expect(() => run("(broken)", "", functions)).toThrow(/^f.lisp:1:16: broken: /);
  });
});

describe("runaway code stops", () => {
  it.each([
    ["(dotimes (i 1e15))", "", "step-limit"],
    ["(f 100)", "(defun f (n) (when (> n 0) (f (1- n)) (f (1- n))))", "step-limit"],
    ["(let ((l '(1))) (dotimes (i 99) (setq l (append l l))))", "", "step-limit"],
    ['(let ((s "x")) (dotimes (i 99) (setq s (concatenate \'string s s))))', "", "step-limit"],
    [
      "(let (a b) (dotimes (i 99) (setq a (list a a) b (list b b))) (equal a (list b 1 2)) (equal (list a 1) (list b 1)))",
      "",
      "step-limit",
    ],
    ["(make-list 1e12)", "", "step-limit"],
    ["(f)", "(defun f () (f))", "recursion-limit"],
    ["(f)", "(defun f () (mapcar (lambda (x) (funcall #'apply #'f nil)) '(1)))", "recursion-limit"],
    ["(let (a b) (dotimes (i 1e5) (setq a (list a) b (list b))) (equal a b))", "", "recursion-limit"],
  ])("%s %s", (form, definitions, code) => {
    expect(() => run(form, definitions)).toThrow(
      expect.objectContaining({ code, message: expect.stringMatching(/in function (f|main)/) }),
    );
  });
});

it("nil where a value is needed is told from other faults by its class, not by its words", () => {
  expect(() => run("(half nil)", "(defun half (x) (/ x 2))")).toThrow(MissingValueError);
  expect(() => run("(/ 'nile 2)")).toThrow(expect.not.toSatisfy((error) => error instanceof MissingValueError));
});
