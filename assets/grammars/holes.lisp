;;; What makes a bore a hole, and its dimensions. A bore's sections run from its mouth inward.

(defun wall-sweep (sections)
  (most (each-field (remove-if-not (lambda (section) (or (straight? section) (conical? section))) sections) 'sweep)))

;; Half a bore or less is a hole only if nothing else shares its cut: another feature has then taken the rest.
(defun-cached hole-like? (bore)
  (or (> (wall-sweep (field bore 'sections)) 185)
      (and (every #'straight? (remove 'plane (field bore 'sections) :key #'section-kind))
           (notany #'inside-corner-along-axis? (remove-if-not #'cylinder? (field bore 'parts))))))

(defun inside-corner-along-axis? (wall)
  (some (lambda (border)
          (and (not (sharp-outside? border)) (not (revolves-about? (across border) (face-line wall)))))
        (borders wall)))

(defun-cached hole-doubt (bore)
  (let ((sweep (wall-sweep (field bore 'sections))))
    (cond ((> sweep 359) 0)
          ((> sweep 185) 0.1)
          (t (let ((walls (remove-if-not #'cylinder? (field bore 'parts))))
               (+ 0.12 (* 0.22 (exposure (record :sides walls :outline (outline walls (field bore 'axis)))))))))))

(defun closed-bore? (sections)
  (let ((end (last-of sections)))
    (and (= (field end 'slope) 1)
         (or (not (conical? end))
             (< (field end 'smallest) (* 0.2 (field end 'largest)))
             (and (rest sections) (> (field end 'angle) 85))))))

;; The section that gives the hole its size: the narrowest cylinder, or in a tapered hole the longest cone.
(defun main-section (sections)
  (let ((cylinder (let ((cylinders (remove-if-not #'straight? sections)))
                    (find-if (lambda (section) (same-length? (field section 'largest) (least (each-field cylinders 'largest))))
                             cylinders)))
        (taper (first (sort (remove-if-not #'conical? sections) #'> :key #'section-length))))
    (or cylinder taper)))

;; What lies wider than the bore both before and after it is a groove, and a feature of its own.
(defun without-grooves (sections)
  (remove-if (lambda (section)
               (let ((narrower (remove-if-not (lambda (other)
                                                (and (straight? other) (< (field other 'largest) (- (field section 'largest) 0.01))))
                                              sections)))
                 (and (some (lambda (other) (< (field other 'end) (+ (field section 'start) 0.001))) narrower)
                      (some (lambda (other) (> (field other 'start) (- (field section 'end) 0.001))) narrower)
                      (> (field section 'sweep) 180))))
             sections))

(defun hole-dimensions (faces line all-sections)
  (let* ((sections (if (> (length all-sections) 2) (without-grooves all-sections) all-sections))
         (mouth (- (least (each-field sections 'start)) (mouth-rise faces (field line 'axis))))
         (main (main-section sections))
         (diameter (field main 'largest))
         (above (subseq sections 0 (position main sections)))
         (end (last-of sections))
         (counterbore (find-if #'straight? above))
         (counterbore-depth (and counterbore
                                 (- (most (each-field (remove-if-not (lambda (section)
                                                                       (and (straight? section)
                                                                            (same-length? (field section 'largest) (field counterbore 'largest))))
                                                                     above)
                                                      'end))
                                    mouth)))
         (countersink (find-if #'conical? (subseq above 0 (or (position-if #'straight? above) (length above)))))
         (taper (find-if (lambda (section) (and (conical? section) (< (field section 'angle) 50))) sections))
         (diameters (remove-duplicates (each-field (remove-if-not #'straight? sections) 'largest) :test #'same-length?))
         (thread (first (mapcan (lambda (face) (field face 'TH)) faces)))
         (closed (closed-bore? sections)))
    (record :position (point-on line mouth)
            :axis (field line 'axis)
            :owns (mapcan (lambda (section) (field section 'faces)) sections)
            :closed closed
            :diameter diameter
            :depth (- (most (each-field (if (and closed (conical? end) (rest sections)) (butlast sections) sections) 'end)) mouth)
            :diameters (and (rest diameters) diameters)
            :counterbore-diameter (and counterbore (field counterbore 'largest))
            :counterbore-depth counterbore-depth
            ;; A counterbore this shallow only makes a seat for a washer.
            :spotface-diameter (and counterbore
                                    (< counterbore-depth (* 0.12 (field counterbore 'largest)))
                                    (field counterbore 'largest))
            :countersink-diameter (and countersink (field countersink 'largest))
            :countersink-angle (and countersink (field countersink 'angle))
            :point-angle (and closed (conical? end) (field end 'angle))
            :taper-angle (and taper (field taper 'angle))
            :thread (and thread (field thread 'thread_name))
            :thread-depth (thread-length thread))))

(defun thread-length (thread)
  (and thread (field thread 'reference_point1) (field thread 'reference_point2)
       (magnitude (v- (field thread 'reference_point1) (field thread 'reference_point2)))))

;;; Double-D holes

(defun double-d? (outline)
  (let ((round (first (field outline 'rounds)))
        (flats (field outline 'flats)))
    (and round flats (field outline 'enclosed) (field outline 'convex)
         (null (rest (field outline 'rounds)))
         (zerop (field round 'tangents))
         (>= (field round 'sweep) (if (rest flats) 180 230))
         (or (null (rest flats))
             (and (= (length flats) 2) (parallel? (field (first flats) 'normal) (field (second flats) 'normal)))))))

(defun double-d-dimensions (shape axis)
  (let* ((faces (field shape 'faces))
         (outline (field shape 'outline))
         (round (first (field outline 'rounds)))
         (range (extent faces axis)))
    (record :position (v+ (square-part (field round 'centre) axis) (v* axis (first range)))
            :axis axis
            :diameter (* 2 (field round 'radius))
            :depth (spread range)
            :owns faces
            :doubt 0
            :across-flats (spread (extent faces (field (first (field outline 'flats)) 'normal))))))
