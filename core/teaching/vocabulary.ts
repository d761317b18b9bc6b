/**
 * The functions that taught rules are written in. A user's grammar gets a copy of those that its rules call, so it
 * keeps its meaning whatever becomes of the shipped grammars. Each takes any face, and gives nil if it has no answer.
 */
const DEFINITIONS = `
(defun about? (value wanted) (in-range? value wanted wanted))

;; An end that is nil is open.
(defun in-range? (value low high)
  (insist (and value (or (not low) (>= value (- low 0.01))) (or (not high) (<= value (+ high 0.01))))
          "One of its sizes is not among those of the examples."))

(defun largest-of (&rest sizes) (first (sort (remove nil sizes) #'>)))

(defun smallest-of (&rest sizes) (first (sort (remove nil sizes) #'<)))

;; Faces that can change places are taken in one order only. That saves time, and changes no result.
(defun numbered-before? (a b) (< (first (patch--nodes a)) (first (patch--nodes b))))

;; The longest edge that two faces share.
(defun shared-edge (a b)
  (first (sort (edges 'NR a b) #'> :key (lambda (edge) (field edge 'length)))))

(defun edge-kind (a b) (field (shared-edge a b) 'convexity))

;; The degrees by which the surface turns at the edge: 0 if it is smooth, 90 on a block.
(defun edge-angle (a b) (field (shared-edge a b) 'angle))

;; The edge is of this kind or of one of these kinds, and turns by the angle if one is given.
(defun meet? (a b kinds &optional angle)
  (insist (and (if (listp kinds) (member (edge-kind a b) kinds) (eq (edge-kind a b) kinds))
               (or (not angle) (same-angle? (edge-angle a b) angle)))
          "Two of its faces do not meet as they do in the examples."))

(defun right-angled? (a b) (and (edge-angle a b) (same-angle? (edge-angle a b) 90)))

;; The normal of a flat face, or the axis of a round one.
(defun direction-of (face) (or (face-normal face) (field (face-line face) 'axis)))

(defun parallel-faces? (a b)
  (and (direction-of a) (direction-of b) (parallel? (direction-of a) (direction-of b))))

(defun on-one-axis? (a b) (and (face-line a) (face-line b) (revolves-about? a (face-line b))))

(defun equal-radii? (a b) (and (radius-of a) (about? (radius-of b) (radius-of a))))

(defun full-circle? (face) (and (face-line face) (> (sweep-about face (face-line face)) 359)))

(defun pierced? (face) (> (length (borders face)) (length (rim face))))

(defun rectangular? (face) (subsort face 'RA))

(defun neighbour-count (face) (length (remove-duplicates (field (rim face) 'face))))

(defun radius-of (face) (and (plusp (face-radius face)) (face-radius face)))

(defun diameter-of (face) (and (radius-of face) (* 2 (radius-of face))))

(defun extent-along (faces direction) (- (apply #'- (extent faces direction))))

(defun length-of (face) (and (face-line face) (extent-along face (direction-of face))))

(defun cone-angle-of (face) (and (subsort face 'RSEC) (* 2 (abs (first (lean face (direction-of face)))))))

;; Between parallel flat faces, or between the axes of parallel round ones.
(defun distance-apart (a b)
  (cond ((not (parallel-faces? a b)) nil)
        ((and (face-normal a) (face-normal b)) (abs (first (heights-above a b))))
        ((and (face-line a) (face-line b)) (off-axis (field (face-line a) 'origin) (face-line b)))))

;; The edges of some faces' rims at which the rest of the part begins.
(defun edges-out (few faces)
  (remove-if (lambda (edge) (member (field edge 'face) faces)) (mapcan #'rim few)))

(defun kinds-of-edges-out (faces) (remove-duplicates (field (edges-out faces faces) 'convexity)))

(defun enclosed-by? (face faces) (not (edges-out (list face) faces)))

(defun opens-on-stock? (faces) (every #'on-blank? (field (edges-out faces faces) 'face)))

(defun by-area (faces) (sort faces #'> :key #'face-area))

;; The way in that reaches most of the faces: onto a flat one, or along the walls, from above if all else is equal.
(defun tool-direction (faces)
  (let* ((axes (remove nil (cons (sweep-direction faces) (field (mapcar #'face-line (by-area faces)) 'axis))))
         (down (mapcar (lambda (axis) (if (< (dot axis '(0.0001 0.01 1)) 0) axis (negate axis))) axes))
         (onto (mapcar #'negate (remove nil (mapcar #'face-normal (by-area faces))))))
    (first (stable-sort (append onto down (mapcar #'negate down)) #'> :key (lambda (way) (reach faces way))))))

;; A direction across the axis that the faces single out. Faces round one axis have none.
(defun cross-direction (faces axis)
  (let* ((origins (remove nil (field (mapcar #'face-line (by-area faces)) 'origin)))
         (ways (append (remove nil (mapcar #'direction-of (by-area faces)))
                       (mapcar (lambda (origin) (v- origin (first origins))) origins)))
         (way (find-if (lambda (way) (> (magnitude (cross axis way)) 0.01)) ways)))
    (and way (unit (cross axis way)))))

;; The axis, the middle of the mouth, and the size of the box round the faces.
(defun box-round (faces)
  (let* ((axis (tool-direction faces))
         (along (and axis (cross-direction faces axis)))
         (line (some #'face-line faces)))
    (cond (along (let ((box (envelope faces axis along)))
                   (when (< (field box 'length) (field box 'width))
                     (setq box (envelope faces axis (cross axis along))))
                   (record :axis axis :position (field box 'position) :length-direction (field box 'length-direction)
                           :length (field box 'length) :width (field box 'width) :depth (field box 'depth))))
          (line (record :axis axis :depth (extent-along faces axis)
                        :position (v+ (square-part (field line 'origin) axis) (v* axis (first (extent faces axis))))))
          (axis (record :axis axis)))))
`;

const BY_NAME = new Map(
  DEFINITIONS.trim()
    .split("\n\n")
    .map((text) => [/^\(defun (\S+)/m.exec(text)?.[1] ?? "", text]),
);

export const VOCABULARY_NAMES = [...BY_NAME.keys()];
export const VOCABULARY = DEFINITIONS;

/** The definitions that a text calls, directly or not, by their names. */
export function vocabularyOf(text: string): Map<string, string> {
  const calledIn = (code: string): string[] =>
    Array.from(code.matchAll(/(?:\(|#')([^\s()]+)/g), ([, name]) => name).filter((name) => BY_NAME.has(name));
  const needed = new Set(calledIn(text));
  for (const name of needed) for (const called of calledIn(BY_NAME.get(name) ?? "")) needed.add(called);
  return new Map([...BY_NAME].filter(([name]) => needed.has(name)));
}
