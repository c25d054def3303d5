export interface Animal {
  name: string;
}

export interface Dog extends Animal {
  bark(): void;
}

export declare function isDog(animal: Animal): animal is Dog;
