;;; The tests that shapes.gg puts to faces and edges.

;;; Recesses

(defconstant +most-draft+ 10.5 "The degrees that a wall may lean back and still be a wall.")

(defun upright? (face axis)
  (let ((lean (lean face axis)))
    (and (> (first lean) -0.1) (< (second lean) +most-draft+))))

(defun walled? (floor)
  (some #'inside-corner? (rim floor)))

(defun rises-from-rim? (edge from)
  (if (flat-face? from)
      (and (inside-corner? edge) (not (field edge 'inner)))
      (or (tangent-edge? edge) (inside-corner? edge))))

;; A blend rises from the floor and curves toward the air, by a quarter turn or so.
(defun floor-blend? (face edge floor)
  (and (tangent-edge? edge)
       (not (field edge 'inner))
       (hollow? face)
       (not (cone? face))
       (let ((lean (lean face (negate (face-normal floor)))))
         (and (> (second lean) 80) (> (first lean) -10)))))

;; A wall that does not touch the floor must at least stand above it, and in front of the others.
(defun wall-goes-on? (face edge floor walls)
  (and (or (same-cut? edge) (eq (convexity edge) 'smooth))
       (not (field edge 'inner))
       (in-front? face floor)
       (or (some (lambda (wall) (same-surface? face wall)) walls)
           (every (lambda (wall) (in-front? face wall)) walls))))

;;; Bores

(defun common-line (faces)
  (face-line (find-if #'face-line faces)))

(defun bore-wall? (face)
  (and (hollow? face)
       (or (cylinder? face) (cone? face))
       (notany (lambda (border) (and (tangent-edge? border) (flat-face? (across border)))) (borders face))))

(defun outer-radius (face line) (second (radii-about face line)))

;; A flat ring or disc that a bore closes in from outside.
(defun bore-shoulder? (face line)
  (let ((radius (outer-radius face line)))
    (some (lambda (border)
            (let ((wall (across border)))
              (and (inside-corner? border)
                   (hollow? wall)
                   (revolves-about? wall line)
                   (< radius (+ (outer-radius wall line) 0.01)))))
          (rim face))))

;; The line of a face, or for a flat one that of the round wall next to it.
(defun line-at (face)
  (or (face-line face)
      (some (lambda (border)
              (and (not (sharp-outside? border))
                   (face-line (across border))
                   (revolves-about? face (face-line (across border)))
                   (face-line (across border))))
            (rim face))))

(defun bore-goes-on? (face from)
  (let ((line (line-at from)))
    (and line
         (revolves-about? face line)
         (cond ((flat-face? face) (bore-shoulder? face line))
               ;; A rounded mouth is a fillet of its own.
               ((subsort face 'RST) (or (hollow? face) (notany (lambda (next) (and (flat-face? next) (not (bore-shoulder? next line))))
                                                               (mapcar #'across (borders face)))))
               (t (hollow? face))))))

;; The area that a section turns toward the start of its line, less what it turns away.
(defun facing-area (section)
  (* (field section 'slope)
     (- (expt (field section 'largest) 2) (expt (field section 'smallest) 2))))

;; A bore's line points the way that its shoulders and floor look away from.
(defun bore-line (faces)
  (let* ((line (common-line faces))
         (axis (field line 'axis))
         (facing (reduce #'+ (mapcar #'facing-area (sections faces line)))))
    (record :origin (field line 'origin)
            :axis (cond ((> facing 0.01) axis)
                        ((< facing -0.01) (negate axis))
                        (t (way-in faces axis))))))

;;; Studs

(defun stud-wall? (face)
  (and (or (cylinder? face) (cone? face))
       (not (hollow? face))
       (> (own-sweep face) 300)))

;; A flat ring or disc that ends where the stud does.
(defun stud-shoulder? (face line)
  (and (not (on-blank? face))
       (every (lambda (border)
                (and (not (inside-corner? border)) (not (flat-face? (across border))) (revolves-about? (across border) line)))
              (rim face))))

(defun stud-goes-on? (face from)
  (let ((line (or (face-line from) (some (lambda (border) (face-line (across border))) (rim from)))))
    (and line
         (revolves-about? face line)
         (cond ((flat-face? face) (stud-shoulder? face line))
               ((subsort face 'RST) (notany (lambda (next) (and (hollow? next) (not (subsort next 'RST)))) (mapcar #'across (borders face))))
               (t (not (hollow? face)))))))
