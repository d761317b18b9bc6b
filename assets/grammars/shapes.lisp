;;; The tests that shapes.gg puts to faces and edges.

;;; Recesses

(defconstant +most-draft+ 10.5 "The degrees that a wall may lean back and still be a wall.")

(defun upright? (face axis)
  (let ((lean (lean face axis)))
    (and (> (first lean) -0.1) (< (second lean) +most-draft+))))

(defun draft-angle (walls axis)
  (let ((draft (most (mapcar (lambda (wall) (second (lean wall axis))) walls))))
    (and (> draft 0.1) draft)))

(defun-cached walled? (floor)
  (some #'inside-corner? (rim floor)))

(defun rises-from-rim? (edge from)
  (if (flat-face? from)
      (and (inside-corner? edge) (not (field edge 'inner)))
      (or (tangent-edge? edge) (inside-corner? edge))))

;; A blend rises from the floor and curves toward the air, by a quarter turn or so. A chamfer may stand in for it.
(defun floor-blend? (face edge floor)
  (and (not (field edge 'inner))
       (if (inside-chamfer? face)
           (member floor (field (flanks face) 'faces))
           (and (tangent-edge? edge)
                (hollow? face)
                (not (cone? face))
                (>= (count-if #'tangent-edge? (borders face)) 2)
                (let ((lean (lean face (negate (face-normal floor)))))
                  (and (> (second lean) 80) (> (first lean) -10)))))))

;; A wall that does not touch the floor must at least stand above it, and in front of the others.
(defun wall-goes-on? (face edge floor walls)
  (and (or (same-cut? edge) (eq (convexity edge) 'smooth))
       (not (field edge 'inner))
       (> (first (heights-above face floor)) -0.01)
       (or (some (lambda (wall) (same-surface? face wall)) walls)
           (every (lambda (wall) (or (not (flat-face? wall)) (> (second (heights-above face wall)) 0.01))) walls))))

;; When most walls end under a roof, the floor is really a wall of something else.
(defun roofed? (walls axis)
  (>= (* 2 (count-if (lambda (wall)
                       (some (lambda (border)
                               (and (inside-corner? border)
                                    (not (field border 'inner))
                                    (not (chamfer? (across border)))
                                    (< (first (lean (across border) axis)) -20)))
                             (borders wall)))
                     walls))
      (1+ (length walls))))

;; A cut from an edge that slopes leaves a wall where it should be open: one that thins to nothing at the mouth.
(defun lip? (wall walls axis)
  (and (flat-face? wall)
       (not (meets-mouth? wall axis))
       (some (lambda (border) (and (sharp-outside? border) (> (field border 'angle) 91))) (borders wall))
       (every (lambda (other) (or (eq other wall) (meets-mouth? other axis))) walls)
       (same-length? (first (extent wall axis)) (first (extent walls axis)))))

(defun meets-mouth? (wall axis)
  (some (lambda (border) (and (flat-face? (across border)) (> (first (lean (across border) axis)) 89.9) (sharp-outside? border)))
        (borders wall)))

;; The walls as they are and, if some jut out over the floor as a rib's do, the others alone.
(defun wall-choices (floor walls)
  (let ((bounding (and (<= 3 (length walls) 20)
                       (remove-if (lambda (wall)
                                    (if (flat-face? wall)
                                        (< (first (heights-above floor wall)) (* -0.02 (part-size)))
                                        (not (hollow? wall))))
                                  walls))))
    (if (and (some #'flat-face? bounding) (>= (- (length walls) (length bounding)) 2))
        (list walls (remove-if-not (lambda (wall) (or (flat-face? wall) (intersection (neighbours-of (list wall)) (remove-if-not #'flat-face? bounding))))
                                   bounding))
        (list walls))))

(defun recess-shape (floors blends walls axis)
  (let* ((sides (without-edge-breaks walls))
         (chamfers (append (set-difference walls sides) (remove-if-not #'chamfer? blends)))
         (lips (and (<= 2 (length sides) 4) (remove-if-not (lambda (wall) (lip? wall sides axis)) sides))))
    (record :faces (append floors (set-difference blends chamfers) sides)
            :sides sides
            :lips lips
            :outline (and sides (outline (set-difference sides lips) axis chamfers)))))

;;; Channels

(defun runs-along? (face axis)
  (let ((lean (lean face axis)))
    (and (> (first lean) -0.1) (< (second lean) 0.1))))

;; A chamfer among the faces, or a fillet that rounds them off toward some other face, is a feature of its own.
(defun without-edge-breaks (faces)
  (or (remove-if (lambda (face)
                   (or (chamfer? face)
                       (and (rounding? face)
                            (some (lambda (border) (and (tangent-edge? border) (not (member (across border) faces))))
                                  (borders face))
                            (< (count-if (lambda (border) (and (tangent-edge? border) (member (across border) faces)))
                                         (borders face))
                               2))))
                 faces)
      (remove-if #'inside-chamfer? faces)))

(defun-cached rounding? (face)
  (and (> (face-radius face) 0) (not (hollow? face)) (some #'tangent-edge? (borders face))))

;; The direction that all the faces run in. Failing that, those of the blank: two passages may have merged in a cross.
(defun ways-through (faces)
  (let* ((walls (without-edge-breaks faces))
         (axis (and walls (sweep-direction walls))))
    (cond (axis (list axis))
          ((<= 4 (length walls) 24) (blank-axes)))))

(defun channel-shape (faces axis)
  (let* ((plain (without-edge-breaks faces))
         (sides (remove-if-not (lambda (face) (runs-along? face axis)) plain))
         (others (set-difference plain sides)))
    (and sides
         (or (null others) (open-through? sides others axis))
         (record :faces (if (and others (scrap-of-floor? others sides axis)) plain sides)
                 :sides sides
                 :outline (outline sides axis (set-difference faces plain))))))

(defun open-through? (sides others axis)
  (and (>= (length sides) 3)
       (or (scrap-of-floor? others sides axis)
           (and (>= (length others) 2)
                (every (lambda (face) (and (flat-face? face) (parallel? (face-normal face) axis))) others)
                (some (lambda (face) (< (dot (face-normal face) (face-normal (first others))) 0)) others)))))

;; A cut that breaks out through a face leaves a scrap of floor where something stands on that face.
(defun scrap-of-floor? (floors sides axis)
  (every (lambda (face) (and (flat-face? face) (parallel? (face-normal face) axis) (flush? face sides))) floors))

;; Whether a flat face lies back to back in one plane with a face that its neighbours end at.
(defun flush? (face neighbours)
  (some (lambda (border)
          (let ((other (across border)))
            (and (sharp-outside? border)
                 (flat-face? other)
                 (< (dot (face-normal other) (face-normal face)) -0.999999)
                 (same-length? 0 (first (heights-above other face))))))
        (mapcan #'rim neighbours)))

;;; Outlines

(defun flats (outline) (field outline 'flats))
(defun rounds (outline) (field outline 'rounds))
(defun angles (outline) (field outline 'angles))

;; How freely an open outline looks out of the part, from 0 to 1. One that lies within a face can only open into
;; another feature, and is then more likely a closed one that has lost a wall.
(defun-cached exposure (shape)
  (let* ((sides (field shape 'sides))
         (outline (field shape 'outline))
         (inward (negate (field outline 'facing)))
         (limit (* 3 (most (append (each-field (flats outline) 'length)
                                   (mapcar (lambda (round) (* 2 (field round 'radius))) (rounds outline))
                                   '(0)))))
         (share (if (field shape 'lips) 1 (reach sides inward limit))))
    (* (if (equal (mapcar #'round (angles outline)) '(0)) (max share (reach sides (negate inward) limit)) share)
       (if (some #'within-a-face? sides) 0.35 1))))

(defun-cached within-a-face? (wall)
  (some (lambda (border) (field border 'within)) (rim wall)))

;;; Chamfers

;; It makes the same angle with both its flanks. So do the walls of a regular hexagon, and a flat on a round.
(defun even? (flanks)
  (and flanks
       (same-angle? (* 2 (field flanks 'angle)) (field flanks 'turn))
       (not (same-angle? (field flanks 'angle) 60))
       (not (apply #'same-surface? (field flanks 'faces)))))

;; Between two chamfers a wall is an even strip as well: the one of them that is square to the blank, or else the broader.
(defun-cached chamfer? (face)
  (let ((flanks (flanks face)))
    (and (even? flanks)
         (or (not (square-face? face))
             (and (< (field flanks 'turn) 80) (field flanks 'inside) (notany #'square-face? (field flanks 'faces))))
         (notany (lambda (flank)
                   (let ((next (flanks flank)))
                     (and (even? next)
                          (flat-face? flank)
                          (not (square-face? flank))
                          (member face (field next 'faces))
                          (< (field next 'breadth) (* 1.01 (field flanks 'breadth))))))
                 (field flanks 'faces)))))

(defun-cached inside-chamfer? (face)
  (and (field (flanks face) 'inside) (chamfer? face)))

;; How far chamfers and fillets round the mouth rise above the walls. Depth is measured through them.
(defun mouth-rise (walls axis)
  (let ((breaks (remove-if-not (lambda (face)
                                 (and (not (member face walls))
                                      (or (rounding? face) (and (chamfer? face) (not (inside-chamfer? face))))
                                      (> (second (lean face axis)) 20)))
                               (neighbours-of walls))))
    (if breaks (max 0 (- (first (extent walls axis)) (first (extent breaks axis)))) 0)))

;;; Bores. A section is one of their surfaces, with its start and end along the axis and its diameters.

(defun section-kind (section) (field section 'kind))
(defun straight? (section) (eq (section-kind section) 'cylinder))
(defun conical? (section) (eq (section-kind section) 'cone))
(defun section-length (section) (- (field section 'end) (field section 'start)))

(defun common-line (faces)
  (face-line (find-if #'face-line faces)))

(defun-cached bore-wall? (face)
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
(defun-cached line-at (face)
  (or (face-line face)
      (some (lambda (border)
              (and (not (sharp-outside? border))
                   (face-line (across border))
                   (revolves-about? face (face-line (across border)))
                   (face-line (across border))))
            (rim face))))

;; Two bores in walls far apart are two holes, though they share an axis and a size.
(defun far-apart? (a b line)
  (and (cylinder? a) (cylinder? b)
       (let* ((first (extent a (field line 'axis)))
              (second (extent b (field line 'axis)))
              (gap (max (- (first first) (second second)) (- (first second) (second first)))))
         (> gap (* 3 (max (spread first) (spread second) (* 2 (face-radius a))))))))

(defun bore-goes-on? (face from)
  (let ((line (line-at from)))
    (and line
         (revolves-about? face line)
         (not (far-apart? face from line))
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
       (not (turned-face? face))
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
