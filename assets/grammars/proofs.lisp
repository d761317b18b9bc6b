;;; A feature's `proof` is a function of the faces that it is about to get. It gives nil if the reading does not stand,
;;; and otherwise a record: the volume that it `removes`, the faces that it `owns` if not all lie on that volume, and
;;; any dimensions that it has read off the volume. A volume never holds material: the functions that make one see to it.

;; Whether the volume is one piece that most of the faces lie on.
(defun borne-out? (volume faces)
  (and volume
       (= (field volume 'pieces) 1)
       (field volume 'faces)
       (>= (face-area (field volume 'faces)) (* +least-contact+ (face-area faces)))))

;; Whether a tool gets in to the faces from outside, by any of the directions.
(defun open-to-tool? (faces &rest axes)
  (some (lambda (axis) (>= (reach faces axis) +least-reach+)) axes))

;; The area that the blank shows a tool.
(defun blank-section (axis)
  (/ (reduce #'* (mapcar #'part-extent (blank-axes))) (part-extent axis)))

;; The air from the blank's surface down to the faces.
(defun volume-over (faces axis spread)
  (milled-volume faces axis (record :spread spread :top (first (blank-extent axis)))))

;; The proof of a cut that has its dimensions already, as a hole has from its profile.
(defun proven-cut (volume faces)
  (and (borne-out? volume faces) (record :removes volume :owns (field volume 'faces))))

;; The volume's range along a direction. It is made of chords, so the faces' exact range stands wherever the two agree.
(defun volume-range (volume direction exact-range)
  (mapcar (lambda (found exact) (if (< (abs (- found exact)) (* 4 (volume-tolerance))) exact found))
          (volume-extent volume direction)
          exact-range))

(defun box-range (box direction size)
  (let ((centre (dot (field box 'position) direction)))
    (list (- centre (/ size 2)) (+ centre (/ size 2)))))

;; The proof of a cut with a length, a width and a depth, which are read off its volume. The other arguments give those
;; of its faces.
(defun measured-cut (volume box axis top bottom)
  (let* ((along (field box 'length-direction))
         (across (cross axis along))
         (lengths (volume-range volume along (box-range box along (field box 'length))))
         (widths (volume-range volume across (box-range box across (field box 'width))))
         (levels (volume-range volume axis (list top bottom))))
    (record :removes volume
            :owns (field volume 'faces)
            :position (v+ (v* axis (first levels)) (v+ (v* along (middle lengths)) (v* across (middle widths))))
            :length (spread lengths)
            :width (spread widths)
            :depth (spread levels))))

;; The directions that a tool might take to some faces: a feature's own axis, then those of its largest faces.
(defun likely-axes (faces axis)
  (let ((largest (sort faces #'> :key #'face-area)))
    (remove-duplicates
     (append (and (consp axis) (= 3 (length axis)) (every #'numberp axis) (list (unit axis)))
             (mapcan (lambda (face)
                       (cond ((face-normal face) (list (negate (face-normal face))))
                             ((face-line face) (list (field (face-line face) 'axis) (negate (field (face-line face) 'axis))))))
                     (subseq largest 0 (min (length largest) +most-likely-axes+)))
             (and (sweep-direction faces) (list (sweep-direction faces))))
     :test (lambda (a b) (> (dot a b) +parallel-cosine+)))))

;; A rule that gives no proof gets this one: the air that its faces close in, turned about their axis or seen from
;; the first side that shows them all. If there is none, its feature is still reported, as not proven.
(defun proof-from-faces (faces feature)
  (let ((line (some #'face-line faces))
        (fits (lambda (volume)
                (and (borne-out? volume faces) (= (length (field volume 'faces)) (length faces)) (record :removes volume)))))
    (or (and line
             (every (lambda (face) (revolves-about? face line)) faces)
             (funcall fits (revolved-volume faces line 'in 0)))
        (some (lambda (axis) (and (open-to-tool? faces axis) (funcall fits (milled-volume faces axis))))
              (likely-axes faces (field feature 'axis))))))
