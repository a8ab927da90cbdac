// What the Teaching page knows of one assignment, for a course system's gradebook.

/** One results file. The name and the id are as the student typed them. */
export interface StudentGrade {
  name: string;
  studentId: string;
  file: string;
  /** An ISO time by the student's clock, or any text. */
  saved: string;
  /** From 0 to 1. Absent while one of the file's answers is ungraded. */
  total?: number;
}

export interface ClassGrades {
  title: string;
  /** What a total of 1 is worth. */
  points: number;
  students: StudentGrade[];
}
